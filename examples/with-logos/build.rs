//! Generates the parser. The lexer is derived.

fn main() {
    yaccgen::build("specs/sums.y");
}
