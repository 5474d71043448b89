//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/c.l");
    yaccgen::build("specs/c.y");
}
