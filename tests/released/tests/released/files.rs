//! No frozen file may change.

use std::{collections::BTreeSet, fs};

use crate::frozen;

/// FNV-1a with 64 bits.
fn checksum(bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step)
}

#[test]
fn no_file_is_changed_added_or_removed() {
    let mut found = BTreeSet::new();
    for folder in
        ["modules/c83ce88", "modules/code", "modules/table", "programs", "reports", "specs"]
    {
        for file in fs::read_dir(frozen(folder)).unwrap().map(Result::unwrap) {
            let sum = checksum(&fs::read(file.path()).unwrap());
            found.insert(format!("{sum:016x} {folder}/{}", file.file_name().display()));
        }
    }
    let listed = include_str!("../../frozen.sums").lines().map(str::to_owned).collect();
    let differences: Vec<_> = found.symmetric_difference(&listed).collect();
    assert!(differences.is_empty(), "users have these files, so restore them: {differences:#?}");
}
