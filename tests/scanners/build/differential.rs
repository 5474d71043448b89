//! Generates the scanners of `tests/differential`, from `cases.jsonl` and from seeded random specs.

use std::{env, fs, path::Path};

use flm_test_scanner_model::{Dialect, Feature, Spec};
use lexgen::SourceFile;
use serde_json::Value;

const BACKENDS: [&str; 3] = ["code", "table", "lazy"];

/// How many random specs of each kind are compiled.
const RANDOM_SPECS: [(Feature, u64); 5] = [
    (Feature::Plain, 48),
    (Feature::Reject, 6),
    (Feature::EmptyHeads, 3),
    (Feature::ManyConditions, 1),
    (Feature::Explosion, 1),
];

/// `FLM_SEED` moves the range of seeds.
pub fn generate() {
    println!("cargo::rerun-if-changed=cases.jsonl");
    println!("cargo::rerun-if-env-changed=FLM_SEED");
    let first_seed: u64 = env::var("FLM_SEED").map_or(0, |seed| seed.parse().expect("a number"));

    let lines = fs::read_to_string("cases.jsonl").unwrap();
    write_list("cases.rs", lines.lines().map(case));
    let specs = RANDOM_SPECS.into_iter().flat_map(|(feature, count)| {
        (first_seed..first_seed + count).map(move |seed| random(feature, seed))
    });
    write_list("random.rs", specs);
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
    let scanners = scanners(&numbered(spec), false, &["code", "table"], "code");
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

/// A `Random`. Only some specs get all back ends, since each scanner adds to the build.
fn random(feature: Feature, seed: u64) -> String {
    let spec = Spec::random_with(feature, seed, Dialect::Lexgen);
    let backends: &[&str] = match feature {
        Feature::Plain if !seed.is_multiple_of(5) => &["code", "table"],
        Feature::Reject => &BACKENDS[(seed % 3) as usize..][..1],
        Feature::Explosion => &["lazy"],
        _ => &BACKENDS,
    };
    let streaming = backends[(seed % 7) as usize % backends.len()];
    let scanners = scanners(&spec.rust_source(), spec.bytes, backends, streaming);
    format!("Random {{ feature: Feature::{feature:?}, seed: {seed}, scanners: {scanners} }}")
}

/// The `Scanners` for a spec. Only the back end named by `streaming` gets `%option stream`.
fn scanners(spec: &str, bytes: bool, backends: &[&str], streaming: &str) -> String {
    let input = if bytes { "input" } else { "str::from_utf8(input).unwrap()" };
    let mut modules = String::new();
    let mut whole = String::new();
    for &backend in backends {
        let stream = if backend == streaming { "stream" } else { "" };
        let spec = format!("%token-type usize\n%option backend={backend} {stream}\n{spec}");
        let code = match lexgen::generate(&SourceFile::new("differential.l", &spec)) {
            Ok((generated, _)) => generated.user_code + &generated.machine,
            Err(errors) => panic!("{spec}\n{errors}"),
        };
        modules += &format!("mod {backend} {{ {code} }}");
        whole += &format!("({backend:?}, |input| matches(&mut {backend}::Scanner::new({input}))),");
    }
    format!(
        "{{ {modules} Scanners {{
            whole: &[{whole}],
            stream: |reader| matches(&mut {streaming}::ReadScanner::new(reader)),
        }} }}"
    )
}
