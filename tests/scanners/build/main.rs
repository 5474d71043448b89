//! Generates scanners from the specs in `specs/`, from `cases.jsonl` and from seeded random specs.

mod random;

use std::{env, fmt::Write, fs, path::Path};

use lexgen::SourceFile;
use serde_json::Value;

const RANDOM_SPECS: u64 = 60;

fn main() {
    for name in ["actions", "bytes", "shadowing"] {
        lexgen::build(format!("specs/{name}.l"));
    }
    println!("cargo::rerun-if-changed=cases.jsonl");
    println!("cargo::rerun-if-env-changed=FLM_SEED");
    let first_seed: u64 = env::var("FLM_SEED").map_or(0, |seed| seed.parse().expect("a number"));

    let lines = fs::read_to_string("cases.jsonl").unwrap();
    write_list("cases.rs", lines.lines().map(case));
    let random = (first_seed..first_seed + RANDOM_SPECS).map(|seed| {
        let (spec, samples) = random::spec(seed);
        let scanner = scanner(&spec).unwrap_or_else(|errors| panic!("{errors}"));
        format!("Random {{ seed: {seed}, spec: {spec:?}, samples: &{samples:?}, scan: {scanner} }}")
    });
    write_list("random.rs", random);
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
    let scan = match scanner(spec) {
        Ok(scanner) => format!("Ok({scanner})"),
        Err(errors) => format!("Err({:?})", errors.to_string()),
    };
    format!(
        "Case {{ name: {name:?}, spec: {spec:?}, input: {input:?}, matches: &{matches}, scan: {scan} }}"
    )
}

/// A `Scan` for a spec whose actions are all `;`. Each becomes one that yields its rule's number.
fn scanner(spec: &str) -> Result<String, lexgen::Diagnostics> {
    let mut numbered = String::from("%token-type usize\n");
    let mut rule = 0;
    for line in spec.lines() {
        match line.strip_suffix(';') {
            Some(pattern) => {
                rule += 1;
                writeln!(numbered, "{pattern}{{ {rule} }}").unwrap();
            }
            None => writeln!(numbered, "{line}").unwrap(),
        }
    }
    let (generated, _) = lexgen::generate(&SourceFile::new("numbered.l", &numbered))?;
    let module = generated.user_code + &generated.machine;
    let input = if spec.contains("%option bytes") {
        "input"
    } else {
        "text(input)"
    };
    Ok(format!(
        "|input| {{ mod generated {{ {module} }} matches(generated::Scanner::new({input})) }}"
    ))
}
