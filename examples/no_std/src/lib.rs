//! Reads the commands that a device gets over a serial line, with only `core` and `alloc`.
//!
//! It takes `#![no_std]` here, and `default-features = false` for `flm-support` in Cargo.toml.
//!
//! ```
//! use no_std::{Command, parse};
//!
//! let script = parse(b"pin 3 high; wait 500").unwrap();
//! assert_eq!(script[0], Command::Set { pin: 3, high: true });
//! assert_eq!(script[1], Command::Wait { milliseconds: 500 });
//! ```

#![no_std]

extern crate alloc;

use alloc::vec::Vec;

mod scanner {
    flm_support::include_spec!("commands.l");
}
mod parser {
    flm_support::include_spec!("commands.y");
}

const PINS: u16 = 16;

/// Something for the device to do.
#[derive(Debug, PartialEq, Eq)]
pub enum Command {
    /// `pin 3 high` or `pin 3 low`.
    Set {
        /// From 0 to 15.
        pin: u16,
        /// The level to drive it to.
        high: bool,
    },
    /// `wait 500`.
    Wait {
        /// How long.
        milliseconds: u16,
    },
}

/// What is wrong with a script whose syntax is right.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// A number is above 65,535.
    TooLarge,
    /// The device has no pin of this number.
    NoSuchPin,
}

/// The commands of a script, or its first error.
pub fn parse(script: &[u8]) -> Result<Vec<Command>, flm_support::Error<Fault>> {
    parser::parse(scanner::Scanner::new(script))
}

fn number(digits: &[u8]) -> Result<u16, Fault> {
    let parsed = str::from_utf8(digits).ok().and_then(|text| text.parse().ok());
    parsed.ok_or(Fault::TooLarge)
}
