//! Generates the peers from the specs of `parse/`.

use translate::{Language, peers};

fn main() -> peers::Result {
    peers::build(&Language::read("lua")?, &[peers::TABLE, peers::ASCENT])
}
