//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/calc.l");
    yaccgen::build("specs/calc.y");
}
