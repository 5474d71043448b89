//! The constructions against their definitions, on seeded random grammars.
//!
//! `FLM_SEED` picks other grammars, and `FLM_ROUNDS` multiplies their number.

mod advice;
mod counterexamples;
mod earley;
mod knuth;
mod languages;
mod limits;
mod lookaheads;
mod loops;
mod random;
