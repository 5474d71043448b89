//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/terms.l");
    yaccgen::build("specs/terms.y");
}
