//! The files in `stored/` are such as users of version 0.1.0 keep, and must run in every later one.
//!
//! Together they have every instruction, header line and spelling. None may ever change, so each has
//! its checksum here. A new form gets a new file.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::command::Folder;

/// The inputs of a run and its output, worked out from the program.
type Run = (&'static str, &'static str);

const INTEGERS: Run = ("123 45 1", "A = 6\nB = -46\nFlags = 19\n");
const INPUTS: Run = ("3 true 1.5", "N = 3\nOn = false\nR = 4.5\n");
const TYPES: Run = (
    "",
    "List = -> (key: 2, next: -> (key: 1, next: nil))\n\
     Row = [1.5, 30.0, 7.35]\n\
     Tests = [true, false, true, false, true, false]\n",
);

const FILES: [(&str, u32, Run); 10] = [
    ("integers.bps", 0x69f9_a138, INTEGERS),
    ("inputs.bps", 0x7449_161c, INPUTS),
    ("types.bps", 0x9012_c62f, TYPES),
    // As `bpsc build` wrote them.
    ("integers.am", 0xb670_e352, INTEGERS),
    ("jumping.am", 0x8838_f61a, INTEGERS),
    ("integers.zpp", 0x67d6_c648, INTEGERS),
    ("inputs.am", 0x9a5b_2914, INPUTS),
    ("types.am", 0x5a28_be77, TYPES),
    // As people type them.
    ("notes.am", 0x7c0b_5810, ("3 5", "X = 6\nY = 1\n")),
    ("notes.zpp", 0x964c_3b94, ("3 5", "z1 = 14\nz2 = 5\n")),
];

fn stored() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/bpsc/tests/stored"))
}

fn adler32(bytes: &[u8]) -> u32 {
    let (low, high) = bytes.iter().fold((1, 0), |(low, high), &byte| {
        let low = (low + u32::from(byte)) % 65521;
        (low, (high + low) % 65521)
    });
    high << 16 | low
}

#[test]
fn no_file_is_changed_or_left_out() {
    let found = fs::read_dir(stored()).unwrap().map(|file| {
        let file = file.unwrap();
        let checksum = adler32(&fs::read(file.path()).unwrap());
        (file.file_name().into_string().unwrap(), checksum)
    });
    let listed = FILES.map(|(name, checksum, _)| (name.to_owned(), checksum));
    assert_eq!(
        BTreeSet::from_iter(found),
        BTreeSet::from(listed),
        "users have these files: restore them, and make bpsc read them"
    );
}

#[test]
fn each_file_runs_with_and_without_its_extension() {
    for (file, _, (inputs, output)) in FILES {
        let content = fs::read(stored().join(file)).unwrap();
        for name in [file, "plain"] {
            Folder::with_file(name, &content).prints(&format!("run {name} {inputs}"), output);
        }
    }
}
