//! From the checked form to machine code, exactly by the schemes in `docs/bps.md`.

pub(crate) mod am;
mod assembler;
mod interface;
mod walk;
pub(crate) mod zpp;
mod zpp_lacks;
