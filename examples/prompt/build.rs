//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/prompt.l");
    yaccgen::build("specs/prompt.y");
}
