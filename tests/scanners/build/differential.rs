//! Generates the scanners of `tests/differential`, from `cases.jsonl` and from seeded random specs.

use std::{env, fs, path::Path};

use flm_test_scanner_model::{Dialect, Spec};
use lexgen::SourceFile;
use serde_json::Value;

const RANDOM_SPECS: u64 = 48;

/// `FLM_SEED` moves the range of seeds.
pub fn generate() {
    println!("cargo::rerun-if-changed=cases.jsonl");
    println!("cargo::rerun-if-env-changed=FLM_SEED");
    let first_seed: u64 = env::var("FLM_SEED").map_or(0, |seed| seed.parse().expect("a number"));

    let lines = fs::read_to_string("cases.jsonl").unwrap();
    write_list("cases.rs", lines.lines().map(case));
    write_list("random.rs", (first_seed..first_seed + RANDOM_SPECS).map(random));
}

fn write_list(name: &str, items: impl Iterator<Item = String>) {
    let list = format!("&[{}]", items.collect::<Vec<_>>().join(",\n"));
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join(name), list).unwrap();
}

/// A `Case` for a line of `cases.jsonl`.
fn case(line: &str) -> String {
    let case: Value = serde_json::from_str(line).unwrap();
    let [name, spec, input] = ["name", "spec", "input"].map(|key| case[key].as_str().unwrap());
    let matches = &case["matches"];
    let scanners = scanners(&numbered(spec), false, "code");
    format!(
        "Case {{ name: {name:?}, spec: {spec:?}, input: {input:?}, matches: &{matches}, scanners: {scanners} }}"
    )
}

/// Makes each action, all of which are `;`, yield its rule's number.
fn numbered(spec: &str) -> String {
    let mut rule = 0;
    let line = |line: &str| match line.strip_suffix(';') {
        Some(pattern) => {
            rule += 1;
            format!("{pattern}{{ {rule} }}\n")
        }
        None => format!("{line}\n"),
    };
    spec.lines().map(line).collect()
}

fn random(seed: u64) -> String {
    let spec = Spec::random(seed, Dialect::Lexgen);
    let streaming = if seed % 7 < 4 { "code" } else { "table" };
    format!("({seed}, {})", scanners(&spec.rust_source(), spec.bytes, streaming))
}

/// The `Scanners` for a spec. Only the back end named by `streaming` gets `%option stream`.
fn scanners(spec: &str, bytes: bool, streaming: &str) -> String {
    let [code, table] = ["code", "table"].map(|backend| {
        let stream = if backend == streaming { "stream" } else { "" };
        let spec = format!("%token-type usize\n%option backend={backend} {stream}\n{spec}");
        match lexgen::generate(&SourceFile::new("differential.l", &spec)) {
            Ok((generated, _)) => generated.user_code + &generated.machine,
            Err(errors) => panic!("{spec}\n{errors}"),
        }
    });
    let input = if bytes { "input" } else { "str::from_utf8(input).unwrap()" };
    format!(
        "{{ mod code {{ {code} }} mod table {{ {table} }} Scanners {{
            code: |input| matches(&mut code::Scanner::new({input})),
            table: |input| matches(&mut table::Scanner::new({input})),
            stream: |reader| matches(&mut {streaming}::ReadScanner::new(reader)),
        }} }}"
    )
}
