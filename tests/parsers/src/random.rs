//! Seeded random specs, whose actions write down what they are given.

use fastrand::Rng;
use flm_gencore::{SourceFile, code::Language};

const TOKENS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
const TYPES: [&str; 4] = ["()", "usize", "Box<usize>", "Box<usize>"];

/// Specs in which every rule can be used, and whose parsers cannot loop.
///
/// `scale` multiplies the number of nonterminals.
pub fn specs(seed: u64, scale: usize) -> impl Iterator<Item = String> {
    let mut random = Rng::with_seed(seed);
    std::iter::repeat_with(move || spec(&mut random, scale))
        .filter(move |spec| is_sound(spec, 6 * scale * scale + 4))
}

fn is_sound(spec: &str, min_states: usize) -> bool {
    let Ok(analysis) = yaccgen::analyse(&SourceFile::new("", spec), Language::C) else {
        return false;
    };
    let rows = || analysis.table.rows.iter();
    let is_decided = rows().any(|row| !row.conflicts.is_empty() || !row.decisions.is_empty());
    let may_loop = analysis.grammar.rules.iter().any(|rule| {
        rule.rhs.iter().all(|symbol| matches!(symbol, yaccgen::grammar::Symbol::Nonterm(_)))
            && rule.rhs.len() < 2
    });
    analysis.grammar.productive().iter().all(|&is| is)
        && rows().count() >= min_states
        && !(is_decided && may_loop)
}

fn spec(random: &mut Rng, scale: usize) -> String {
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
            text += &format!(
                "{name} : {} {} ;\n",
                symbols.join(" "),
                action(random, symbols.len(), span_chance)
            );
        }
    }
    text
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
