//! lex for Rust: compiles .l files into first-longest-match scanners.
