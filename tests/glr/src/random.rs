//! Seeded random grammars. A rule's value is its weight times the values of its parts, and merging
//! adds. So with weights of 1 the result counts the trees, and with others it tells which they are.

use std::fmt::Write;

use fastrand::Rng;

/// The tokens. Each other letter is a nonterminal.
pub const TOKENS: &[u8] = b"xy";
const NONTERMINALS: &[u8] = b"abc";

/// A grammar whose start symbol is `a`.
pub struct RandomGrammar {
    /// Each has the weight at its own place.
    pub rules: Vec<Rule>,
}

/// One alternative.
pub struct Rule {
    /// A nonterminal.
    pub lhs: u8,
    /// Tokens and nonterminals.
    pub rhs: Vec<u8>,
    /// Its `%dprec`, or 0.
    pub precedence: usize,
    /// Whether it has `%merge`.
    pub merges: bool,
}

impl RandomGrammar {
    /// In turns, every rule has `%merge`, `%merge` and `%dprec`, or neither. Every other
    /// grammar has no empty rule.
    pub fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let nonterminals = &NONTERMINALS[..random.usize(2..=3)];
        let symbols = [TOKENS, nonterminals].concat();
        let shortest = usize::from(seed % 2 == 1);
        let mut rules = Vec::new();
        for &lhs in nonterminals {
            for _ in 0..random.usize(2..=3) {
                let rhs = (0..random.usize(shortest..=3))
                    .map(|_| *random.choice(&symbols).unwrap())
                    .collect();
                let precedence = if seed % 3 == 1 { random.usize(1..=2) } else { 0 };
                rules.push(Rule { lhs, rhs, precedence, merges: seed % 3 < 2 });
            }
        }
        Self { rules }
    }

    /// The spec, whose values have the type `ty`. It is for Rust, unless it gets an `epilogue` in C.
    pub fn spec(&self, ty: &str, epilogue: &str) -> String {
        let [mul, merge] = if epilogue.is_empty() {
            ["u64::wrapping_mul", "crate::merge"]
        } else {
            ["mul", "merge"]
        };
        let mut text = "%glr-parser\n".to_owned();
        for (place, Rule { lhs, .. }) in self.rules.iter().enumerate() {
            if self.rules[..place].iter().all(|earlier| earlier.lhs != *lhs) {
                writeln!(text, "%type <{ty}> {}", *lhs as char).unwrap();
            }
        }
        text += "%start a\n%%\n";
        for (place, Rule { lhs, rhs, precedence, merges }) in self.rules.iter().enumerate() {
            write!(text, "{} :", *lhs as char).unwrap();
            let mut value = format!("weights[{place}]");
            for (at, symbol) in (1..).zip(rhs) {
                if TOKENS.contains(symbol) {
                    write!(text, " '{}'", *symbol as char).unwrap();
                } else {
                    write!(text, " {}", *symbol as char).unwrap();
                    value = format!("{mul}({value}, ${at})");
                }
            }
            if *precedence > 0 {
                write!(text, " %dprec {precedence}").unwrap();
            }
            if *merges {
                write!(text, " %merge <{merge}>").unwrap();
            }
            writeln!(text, " {{ $$ = {value}; }} ;").unwrap();
        }
        text + "%%\n" + epilogue
    }
}
