//! Generates the scanner and the parser.

fn main() {
    lexgen::build("specs/lua.l");
    yaccgen::build("specs/lua.y");
}
