//! Random attribute grammars, and an evaluator for them that follows the definition.

pub mod random;
pub mod topological;
