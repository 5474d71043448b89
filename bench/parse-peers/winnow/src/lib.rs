//! Parsers written with winnow, after its advice on speed: bytes, a look at the next byte or word in
//! place of backtracking, and an error type that holds nothing. Their nodes have the kinds of the
//! grammars in `parse/specs/`.

pub mod json;
pub mod lua;

type Parsed<T> = Result<T, winnow::error::EmptyError>;
