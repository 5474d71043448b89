//! Many grammars, none of them compiled.

use flm_gencore::{SourceFile, code::Language};
use flm_workbench::parse::TreeParser;
use test_trees::{laws, random, text};

/// Shows the case if a check panics.
pub struct Case<'a>(pub &'a str, pub usize, pub &'a str);

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}start {}, text {:?}", self.0, self.1, self.2);
        }
    }
}

pub fn parser(spec: &str) -> TreeParser {
    TreeParser::new(&SourceFile::new("", spec), Language::Rust).unwrap()
}

#[test]
fn every_tree_obeys_the_laws() {
    let seed = std::env::var("FLM_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(seed);
    let mut counts = [0; 2];
    for (spec, analysis) in random::specs(seed).take(150) {
        let parser = parser(&spec);
        for start in 0..2 {
            for text in text::texts(&analysis.grammar, start, &mut random, 12) {
                let _case = Case(&spec, start, &text);
                let tree = laws::checked_tree(&parser, start, &text);
                counts[usize::from(tree.errors().is_empty())] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "too few wrong or right texts: {counts:?}");
}
