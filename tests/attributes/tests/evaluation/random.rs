//! Both evaluators against the topological one, on seeded random grammars.

use std::cell::RefCell;

use test_attributes::{random::Grammar, topological::Tree};

type Evaluate = fn(&str) -> (u64, Vec<Vec<u64>>);

macro_rules! subject {
    ($seed:literal, $file:literal) => {{
        specs!(parser $file);
        let evaluate: Evaluate = |text| {
            let tree = tree!(parser, text);
            assert!(tree.errors().is_empty(), "{text}");
            let log = RefCell::new(Vec::new());
            let value = *parser::evaluate(&tree, &log).s(tree.root());
            let mut log = log.into_inner();
            log.sort();
            (value, log)
        };
        ($seed, $file, evaluate)
    }};
}

#[test]
fn every_instance_has_the_value_of_the_definition() {
    for (seed, file, evaluate) in include!(concat!(env!("OUT_DIR"), "/subjects.rs")) {
        let grammar = Grammar::new(seed);
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in 0..40 {
            let tree = Tree::random(&grammar, &mut random);
            assert_eq!(evaluate(&tree.text), tree.evaluate(&grammar), "{file}: {}", tree.text);
        }
    }
}
