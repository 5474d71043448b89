//! The line of progress that slow phases show on a terminal. `bpsc` shows the same one.

pub use flm_support::system::progress::{during, shown_on};
