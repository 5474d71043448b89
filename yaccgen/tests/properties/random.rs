//! Small grammars with empty rules, cycles and useless symbols, and all short inputs for them.

use std::env;

use fastrand::Rng;
use flm_gencore::{SourceFile, code::Language};
use yaccgen::{
    Analysis,
    grammar::{Grammar, RuleId, TermId},
    interpret::Interpreter,
    lr::automaton::StateId,
    options::Algorithm,
};

const TOKENS: [&str; 3] = ["a", "b", "c"];
const NAMES: [&str; 5] = ["s", "t", "u", "v", "w"];

#[derive(Clone, Copy, PartialEq)]
pub enum Features {
    Plain,
    Precedence,
    /// Precedence, and rules that mention the end of the input.
    EndMarker,
}

/// `FLM_SEED` or `FLM_ROUNDS`.
pub fn setting(name: &str) -> usize {
    env::var(name).map_or(1, |text| text.parse().unwrap())
}

/// Specs whose start symbol derives a sentence.
pub fn specs(count: usize, features: Features) -> impl Iterator<Item = String> {
    let mut random = Rng::with_seed(setting("FLM_SEED") as u64);
    std::iter::repeat_with(move || spec(&mut random, features))
        .filter(|spec| {
            let outcome = yaccgen::analyse(&SourceFile::new("", spec), Language::C);
            let is_empty = |error: &yaccgen::Diagnostic| error.message().contains("start symbol");
            !outcome.is_err_and(|errors| errors.iter().any(is_empty))
        })
        .take(count * setting("FLM_ROUNDS"))
}

fn spec(random: &mut Rng, features: Features) -> String {
    let names = &NAMES[..random.usize(1..=NAMES.len())];
    let mut text = format!("%token {}\n%token END 0\n", TOKENS.join(" "));
    let mut tokens = TOKENS.to_vec();
    if features == Features::EndMarker {
        tokens.push("END");
    }
    if features != Features::Plain {
        random.shuffle(&mut tokens);
        for token in &tokens[random.usize(..2)..] {
            let kind = random.choice(["left", "right", "nonassoc", "precedence"]);
            text += &format!("%{} {token}\n", kind.unwrap());
        }
    }
    text += "%%\n";
    for name in names {
        for _ in 0..random.usize(1..=3) {
            text += &format!("{name} :");
            for _ in 0..random.choice([0, 1, 1, 2, 2, 3, 3]).unwrap() {
                let symbols = if random.bool() { names } else { &tokens };
                text += &format!(" {}", random.choice(symbols).unwrap());
            }
            if features != Features::Plain && random.u8(..4) == 0 {
                text += &format!(" %prec {}", random.choice(&tokens).unwrap());
            }
            text += " ;\n";
        }
    }
    text
}

pub fn analyse(spec: &str, algorithm: Algorithm) -> Analysis {
    let source = SourceFile::new("random.y", spec);
    yaccgen::analyse_with(&source, Language::C, Some(algorithm)).unwrap()
}

pub fn warns(analysis: &Analysis, words: &str) -> bool {
    analysis.warnings.iter().any(|warning| warning.message().contains(words))
}

/// The terminals that the specs declare, without the end marker.
pub fn alphabet(grammar: &Grammar) -> Vec<TermId> {
    grammar
        .terminals
        .indices()
        .filter(|&id| TOKENS.contains(&grammar.terminals[id].name.as_str()))
        .collect()
}

/// Every input of up to `length` tokens.
pub fn inputs(alphabet: &[TermId], length: usize) -> Vec<Vec<TermId>> {
    let mut all = vec![Vec::new()];
    let mut next = 0;
    while all[next].len() < length {
        for &token in alphabet {
            all.push([&all[next][..], &[token]].concat());
        }
        next += 1;
    }
    all
}

/// The rules in order of use, or how many tokens were left at the error.
pub fn parse(analysis: &Analysis, input: &[TermId]) -> Result<Vec<RuleId>, usize> {
    let mut parser = Interpreter::new(&analysis.grammar, &analysis.table, StateId::new(0), input);
    let (rules, accepted) = parser.run();
    accepted.then_some(rules).ok_or(parser.input().len())
}
