//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/strings.l");
    yaccgen::build("specs/strings.y");
}
