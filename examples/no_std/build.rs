//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/commands.l");
    yaccgen::build("specs/commands.y");
}
