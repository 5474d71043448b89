//! The runtime's tests, in one binary to link only once.

mod am;
mod engine;
mod listing;
mod values;
mod zpp;
