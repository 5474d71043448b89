//! The programs in `programs/` give known results, from their source and from their listings.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::command::Folder;

/// A program, whether the ZPP machine can run it, its inputs, and its output with `;` between lines.
#[rustfmt::skip]
const CASES: &[(&str, bool, &str, &str)] = &[
    // A(2, n) = 2n + 3 and A(3, n) = 2^(n+3) - 3.
    ("ackermann", true, "2 3 0", "M = 2; N = 3; Result = 9"),
    ("ackermann", true, "3 3 0", "M = 3; N = 3; Result = 61"),
    ("factorial", true, "20", "N = 2432902008176640000"),
    ("gcd", true, "1071 462", "A = 21; B = 0"),
    ("gcd", true, "-12 0", "A = 12; B = 0"),
    ("gcd", true, "-84 36", "A = 12; B = 0"),
    ("hanoi", true, "10 0 0 0", "Left = 0; Middle = 0; Right = 10; Moves = 1023"),
    ("list", false, "", "List = -> (key: 2, next: -> (key: 3, next: -> (key: 5, next: \
        -> (key: 8, next: nil)))); Mean = 4.5"),
    ("numbers", true, "27 0 0 0 0", "N = 27; Primes = 9; Digits = 9; Root = 5; Steps = 111"),
    // OEIS A000170.
    ("queens", false, "3 0", "N = 3; Solutions = 0"),
    ("queens", false, "7 0", "N = 7; Solutions = 40"),
    ("quicksort", false, "", "Before = [7, 49, 40, 78, 41, 85, 90, 24, 67, 65, 51, 54]; \
        After = [7, 24, 40, 41, 49, 51, 54, 65, 67, 78, 85, 90]"),
    ("scope", true, "0", "Seen = 1"),
    ("sieve", false, "1000 0 0", "Limit = 1000; Count = 168; Largest = 997"),
];

fn programs() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/bpsc/programs"))
}

#[test]
fn every_sample_has_a_case() {
    let files = fs::read_dir(programs()).unwrap();
    let files = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let cases = CASES.iter().map(|case| format!("{}.bps", case.0));
    assert_eq!(BTreeSet::from_iter(files), BTreeSet::from_iter(cases));
}

#[test]
fn source_and_listing_give_the_known_results() {
    for &(name, fits_zpp, inputs, output) in CASES {
        let folder = Folder::with(fs::read(programs().join(format!("{name}.bps"))).unwrap());
        let output = output.replace("; ", "\n") + "\n";
        for options in ["", "--jumping", "--machine zpp", "--machine zpp --jumping"] {
            if options.contains("zpp") && !fits_zpp {
                folder.fails(&format!("build {options} p.bps"), 1, "ZPP");
                continue;
            }
            folder.prints(&format!("run {options} p.bps {inputs}"), &output);
            // With no extension and no option, the text alone must tell the machine.
            folder.prints(&format!("build {options} p.bps -o listing"), "");
            folder.prints(&format!("run listing {inputs}"), &output);
        }
    }
}
