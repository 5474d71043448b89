//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/settings.l");
    yaccgen::build("specs/settings.y");
}
