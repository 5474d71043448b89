//! The analyses and reports behind the `lexgen` and `yaccgen` commands of `flm-cli`.
//!
//! The API is for those commands alone, so it is hidden and may change in any release. Nothing here
//! reads arguments or opens a file: a function takes a spec, and returns data or fills a writer.

#[doc(hidden)]
pub mod findings;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod subject;
#[doc(hidden)]
pub mod trace;

mod attributes;
mod classes;
mod columns;
mod ll1;
mod words;
