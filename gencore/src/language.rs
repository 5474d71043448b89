//! The languages that the code in a spec can have. `rust::sign_in` tells them apart.

/// The language of a spec's actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// The only language that code is generated for.
    Rust,
    /// C, C++ and their like. Such a spec can be analysed, but no code comes of it.
    C,
}
