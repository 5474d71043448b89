//! Text as people save it and as terminals show it, for everything in flm that reads a file or
//! reports on one.

mod characters;
mod decode;
mod excerpt;
mod unexpected;

pub use characters::{LookAlike, look_alike, printable, width};
pub use decode::decode;
pub use excerpt::Excerpt;
pub(crate) use excerpt::snap;
pub(crate) use unexpected::Unexpected;
