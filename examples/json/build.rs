//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/json.l");
    yaccgen::build("specs/json.y");
}
