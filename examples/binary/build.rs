//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/binary.l");
    yaccgen::build("specs/binary.y");
}
