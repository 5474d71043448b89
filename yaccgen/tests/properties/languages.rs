//! What the parsers of the algorithms accept, and how they reduce it.

use yaccgen::{Analysis, options::Algorithm};

use crate::{
    earley,
    random::{Features, alphabet, analyse, inputs, parse, specs, warns},
};

fn has_conflicts(analysis: &Analysis) -> bool {
    analysis.table.conflicts().next().is_some()
}

#[test]
fn ielr_parses_as_canonical_lr_does_and_so_does_lalr_unless_it_warns() {
    let mut lalr_differs = 0;
    for spec in specs(600, Features::Precedence) {
        let [lalr, ielr, canonical] = [Algorithm::Lalr, Algorithm::Ielr, Algorithm::CanonicalLr]
            .map(|algorithm| analyse(&spec, algorithm));
        let mut differs = false;
        for input in inputs(&alphabet(&lalr.grammar), 4) {
            let expected = parse(&canonical, &input);
            assert_eq!(parse(&ielr, &input), expected, "{input:?} in\n{spec}");
            differs |= parse(&lalr, &input) != expected;
        }
        let is_warned = has_conflicts(&lalr) || warns(&lalr, "hides a merge");
        assert!(is_warned || !differs, "{spec}");
        // With precedence, contexts that it cuts off can leave ielr a conflict, as they do in bison.
        if ielr.table.rows.iter().all(|row| row.decisions.is_empty()) {
            assert_eq!(has_conflicts(&ielr), has_conflicts(&canonical), "{spec}");
        }
        if !has_conflicts(&ielr) {
            let mut conflicts = lalr.table.conflicts();
            assert!(conflicts.all(|(_, it)| it.is_from_merging), "{spec}");
        }
        lalr_differs += usize::from(differs);
    }
    assert!(lalr_differs >= 5, "only {lalr_differs} grammars need ielr");
}

#[test]
fn parsers_without_conflicts_agree_with_earley() {
    let mut sentences = 0;
    for spec in specs(300, Features::Plain) {
        let parsers = Algorithm::ALL.map(|algorithm| analyse(&spec, algorithm));
        // Each algorithm takes all grammars that the weaker ones take.
        assert!(parsers.is_sorted_by_key(|it| !has_conflicts(it)), "{spec}");
        let Some(weakest) = parsers.iter().position(|it| !has_conflicts(it)) else {
            continue;
        };
        let grammar = &parsers[weakest].grammar;
        for input in inputs(&alphabet(grammar), 4) {
            let is_sentence = earley::recognises(grammar, &input);
            for parser in &parsers[weakest..] {
                let accepts = parse(parser, &input).is_ok();
                assert_eq!(accepts, is_sentence, "{input:?} in\n{spec}");
            }
            sentences += usize::from(is_sentence);
        }
    }
    assert!(sentences > 200, "only {sentences} sentences");
}
