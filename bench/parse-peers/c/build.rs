//! Generates the peers from the specs of `parse/`.

use translate::{Language, peers};

fn main() -> peers::Result {
    peers::build(&Language::read("c")?, &[peers::TABLE, peers::ASCENT])
}
