//! yacc for Rust: compiles .y files into LR parsers with typed actions.
