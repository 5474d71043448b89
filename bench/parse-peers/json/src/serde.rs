//! JSON by serde_json. It has other actions, so there is no digest.

use std::hint::black_box;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

pub fn ignored_any(text: &str) -> Result<(), String> {
    read::<IgnoredAny>(text)
}

pub fn value(text: &str) -> Result<(), String> {
    read::<Value>(text)
}

fn read<T: DeserializeOwned>(text: &str) -> Result<(), String> {
    black_box(serde_json::from_str::<T>(text).map_err(|error| error.to_string())?);
    Ok(())
}
