//! flm's own sources, with a quarter of the different identifiers respelled in other scripts.

use std::{collections::HashMap, fs, io, path::Path};

use fastrand::Rng;
use harness::workload::Input;

const CRATES: [&str; 7] = ["bpsc", "cli", "gencore", "lexgen", "runtime", "support", "yaccgen"];

/// The first of 26 letters in a row: Cyrillic, Armenian, Hiragana and Han.
const SCRIPTS: [char; 4] = ['а', 'ա', 'あ', '一'];

pub fn respelled_sources() -> Input {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut sources = String::new();
    for name in CRATES {
        append_sources(&root.join(name).join("src"), &mut sources)
            .unwrap_or_else(|cause| panic!("cannot read the sources of {name}: {cause}"));
    }
    Input { name: "flm, respelled".to_owned(), text: respell(&sources) }
}

fn append_sources(folder: &Path, sources: &mut String) -> io::Result<()> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            append_sources(&path, sources)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            *sources += &fs::read_to_string(path)?;
        }
    }
    Ok(())
}

fn respell(source: &str) -> String {
    let mut rng = Rng::with_seed(31);
    let mut spellings = HashMap::new();
    let mut text = String::new();
    let mut copied = 0;
    for span in peers::rust::names(source) {
        let name = &source[span.clone()];
        let spelling = spellings.entry(name).or_insert_with(|| {
            match SCRIPTS.get(rng.usize(..4 * SCRIPTS.len())) {
                Some(&first) => name.chars().map(|letter| transliterate(letter, first)).collect(),
                None => name.to_owned(),
            }
        });
        text.extend([&source[copied..span.start], spelling]);
        copied = span.end;
    }
    text + &source[copied..]
}

fn transliterate(letter: char, first: char) -> char {
    let place = ('a'..='z').position(|latin| latin == letter.to_ascii_lowercase());
    place.and_then(|place| (first..).nth(place)).unwrap_or(letter)
}
