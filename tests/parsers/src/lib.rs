//! Parsers generated from random specs, and what their tests share.

#![forbid(unsafe_code)]

pub mod journal;
pub mod random;
pub mod sentences;
pub mod subjects;
