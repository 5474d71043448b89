//! Seeded random specs, whose actions write down what they are given.

use fastrand::Rng;
use flm_gencore::{SourceFile, code::Language};
use yaccgen::{FrontEnd, Purpose, lower::Lowered, lr, options::Algorithm};

const TOKENS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
const TYPES: [&str; 4] = ["()", "usize", "Box<usize>", "Box<usize>"];

/// Specs in which every rule can be used, and whose parsers cannot loop.
///
/// `scale` multiplies the number of nonterminals.
pub fn specs(seed: u64, scale: usize) -> impl Iterator<Item = String> {
    let mut random = Rng::with_seed(seed);
    std::iter::repeat_with(move || spec(&mut random, scale))
        // A large random grammar nearly always has conflicts, and analysing it to be sure is slow.
        .filter(move |candidate| scale == 1 || !candidate.has_empty_or_unit_rule)
        .filter(move |candidate| is_sound(candidate, 6 * scale * scale + 4))
        .map(|candidate| candidate.text)
}

struct Candidate {
    text: String,
    /// With such a rule, a parser may loop once a conflict is settled.
    has_empty_or_unit_rule: bool,
}

fn is_sound(candidate: &Candidate, min_states: usize) -> bool {
    let source = SourceFile::new("", &candidate.text);
    let front_end = FrontEnd::new(&source, Language::C);
    // Most candidates fail here. That spares explaining their conflicts, which is slow.
    let is_promising = front_end.lowered.as_ref().is_some_and(|Lowered { grammar, .. }| {
        grammar.productive().iter().all(|&is| is)
            && lr::build(grammar, Algorithm::Lalr).is_ok_and(|built| {
                let rows = &built.table.rows;
                let is_decided =
                    rows.iter().any(|row| !row.conflicts.is_empty() || !row.decisions.is_empty());
                rows.len() >= min_states && !(is_decided && candidate.has_empty_or_unit_rule)
            })
    });
    // The analysis removes unreachable states, so they are counted again.
    is_promising
        && front_end
            .analyse(None, Purpose::Inspect)
            .is_ok_and(|analysis| analysis.table.rows.len() >= min_states)
}

fn spec(random: &mut Rng, scale: usize) -> Candidate {
    let names: Vec<String> =
        (0..scale * random.usize(2..6)).map(|index| format!("n{index}")).collect();
    let mut text = String::from(
        "%{\nuse crate::journal::{Journal, Serial};\n%}\n%parse-param { journal: &mut Journal }\n",
    );
    for token in TOKENS {
        text += &format!("%token <{}> {token}\n", random.choice(TYPES).unwrap());
        text += &random
            .choice(["left", "right", "nonassoc", "token"])
            .map(|kind| format!("%{kind} {token}\n"))
            .unwrap();
    }
    for name in &names {
        text += &format!("%type <{}> {name}\n", random.choice(TYPES).unwrap());
    }
    text += "%%\n";
    let span_chance = random.choice([0, 30, 100]).unwrap();
    let recovers = random.u8(..3) == 0;
    let shortest = random.choice([0, 0, 1]).unwrap();
    let mut has_empty_or_unit_rule = false;
    for name in &names {
        for _ in 0..random.usize(1..5) {
            let mut symbol = |_| {
                if random.u8(..5) < 2 {
                    random.choice(&names).unwrap()
                } else if recovers && random.u8(..4) == 0 {
                    "error"
                } else {
                    random.choice(TOKENS).unwrap()
                }
            };
            let symbols: Vec<&str> = (0..4).map(&mut symbol).collect();
            let symbols = &symbols[..random.usize(shortest..=4)];
            has_empty_or_unit_rule |= match symbols {
                [] => true,
                [only] => names.iter().any(|name| name == only),
                _ => false,
            };
            text += &format!(
                "{name} : {} {} ;\n",
                symbols.join(" "),
                action(random, symbols.len(), span_chance)
            );
        }
    }
    Candidate { text, has_empty_or_unit_rule }
}

/// Some of the values and spans go to the journal, by position. The rule's own span is at 0.
fn action(random: &mut Rng, length: usize, span_chance: u8) -> String {
    let values: Vec<_> = (1..=length)
        .filter(|_| random.u8(..4) > 0)
        .map(|at| format!("({at}, ${at}.serial())"))
        .collect();
    let spans: Vec<_> = (0..=length)
        .filter(|_| random.u8(..) < span_chance)
        .map(|at| if at == 0 { "(0, @$)".to_owned() } else { format!("({at}, @{at})") })
        .collect();
    format!("{{ journal.write(line!(), &[{}], &[{}]) }}", values.join(", "), spans.join(", "))
}
