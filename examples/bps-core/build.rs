//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/core.l");
    yaccgen::build("specs/core.y");
}
