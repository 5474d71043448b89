//! Generates bpsc's scanner and parser.

fn main() {
    lexgen::build("specs/bps.l");
    yaccgen::build("specs/bps.y");
}
