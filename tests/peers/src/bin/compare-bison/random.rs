//! Seeded grammars with precedence, empty and mid-rule rules, `error` and useless symbols, and
//! inputs for them.

use fastrand::Rng;

const TOKENS: &[u8] = b"abcdefg";
const ASSOCIATIVITIES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];
const INPUTS: usize = 60;
const MAX_DERIVATION_STEPS: usize = 40;

/// In an action of bison's C skeleton, `yyn` is one more than the number of the rule.
const ACTION: &str = "{ report(yyn - 1); }";

#[derive(Clone)]
pub struct RandomGrammar {
    tokens: &'static [u8],
    levels: Vec<(&'static str, Vec<u8>)>,
    /// The rules of each nonterminal. The first is the start.
    rules: Vec<Vec<Rule>>,
}

#[derive(Clone)]
struct Rule {
    parts: Vec<Part>,
    precedence: Option<u8>,
}

#[derive(Clone, Copy)]
enum Part {
    Token(u8),
    Nonterminal(usize),
    Action,
    Error,
}

impl RandomGrammar {
    pub fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let tokens = &TOKENS[..rng.usize(2..=TOKENS.len())];
        let count = rng.usize(1..=7);
        let rules = (0..count).map(|lhs| {
            let alternatives = 0..rng.usize(1..=4) + usize::from(lhs == 0);
            alternatives.map(|_| Rule::new(rng, tokens, lhs, count)).collect()
        });
        Self { tokens, rules: rules.collect(), levels: levels(rng, tokens) }
    }

    /// The same without its useless rules, unless all are. No other rule changes its number.
    pub fn reduced(&self) -> Self {
        let count = self.rules.len();
        let mut productive = vec![false; count];
        let mut reachable = vec![false; count];
        for lhs in (0..count).cycle().take(count * count) {
            let mut rules = self.rules[lhs].iter();
            productive[lhs] = rules.any(|rule| rule.nonterminals().all(|it| productive[it]));
        }
        let mut reduced = self.clone();
        if !productive[0] {
            return reduced;
        }
        for rules in &mut reduced.rules {
            rules.retain(|rule| rule.nonterminals().all(|it| productive[it]));
        }
        let mut pending = vec![0];
        while let Some(lhs) = pending.pop() {
            if !std::mem::replace(&mut reachable[lhs], true) {
                pending.extend(reduced.rules[lhs].iter().flat_map(Rule::nonterminals));
            }
        }
        for lhs in (0..count).filter(|&lhs| !reachable[lhs]) {
            reduced.rules[lhs].clear();
        }
        reduced
    }

    /// With C actions that call `report`.
    pub fn source(&self) -> String {
        let quoted = |&token: &u8| format!(" '{}'", char::from(token));
        let list = |tokens: &[u8]| tokens.iter().map(quoted).collect::<String>();
        let mut text = format!("%token{}\n", list(self.tokens));
        for (associativity, tokens) in &self.levels {
            text += &format!("{associativity}{}\n", list(tokens));
        }
        text += "%%\n";
        for (lhs, rules) in self.rules.iter().enumerate().filter(|(_, it)| !it.is_empty()) {
            let alternatives: Vec<_> = rules.iter().map(Rule::source).collect();
            text += &format!("n{lhs} : {}\n   ;\n", alternatives.join("\n   | "));
        }
        text
    }

    /// Sentences, their prefixes, and sentences with one token changed. A byte is a token.
    pub fn inputs(&self, seed: u64) -> Vec<Vec<u8>> {
        let rng = &mut Rng::with_seed(seed);
        let input = |round| {
            let mut input = self.derive(rng);
            if round % 3 == 0 && !input.is_empty() {
                let at = rng.usize(..input.len());
                input[at] = pick(rng, self.tokens);
            }
            input
        };
        (0..INPUTS).map(input).collect()
    }

    fn derive(&self, rng: &mut Rng) -> Vec<u8> {
        let mut pending = vec![Part::Nonterminal(0)];
        let mut sentence = Vec::new();
        for _ in 0..MAX_DERIVATION_STEPS {
            match pending.pop() {
                Some(Part::Token(token)) => sentence.push(token),
                Some(Part::Nonterminal(lhs)) => {
                    let rules = &self.rules[lhs];
                    pending.extend(rules[rng.usize(..rules.len())].parts.iter().rev());
                }
                Some(Part::Action | Part::Error) | None => {}
            }
        }
        sentence
    }
}

impl Rule {
    fn new(rng: &mut Rng, tokens: &[u8], lhs: usize, nonterminals: usize) -> Self {
        let length = pick(rng, &[0, 1, 1, 2, 2, 3, 3, 4]);
        let part = |_| match rng.usize(..40) {
            0 => Part::Error,
            1..3 => Part::Action,
            3..21 => Part::Token(pick(rng, tokens)),
            _ => Part::Nonterminal(rng.usize(..nonterminals)),
        };
        let mut parts: Vec<_> = (0..length).map(part).collect();
        // Every cycle has a rule that leads back to an earlier name. Most such rules get a token, so
        // that few grammars derive a name from just itself.
        let leads_back = |part: &Part| matches!(part, &Part::Nonterminal(it) if it <= lhs);
        let has_token = parts.iter().any(|it| matches!(it, Part::Token(_)));
        if parts.iter().any(leads_back) && !has_token && rng.usize(..8) > 0 {
            parts.insert(rng.usize(..=length), Part::Token(pick(rng, tokens)));
        }
        let precedence = (rng.usize(..6) == 0).then(|| pick(rng, tokens));
        Self { parts, precedence }
    }

    fn nonterminals(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().filter_map(|part| match *part {
            Part::Nonterminal(index) => Some(index),
            _ => None,
        })
    }

    fn source(&self) -> String {
        let part = |part: &Part| match *part {
            Part::Token(token) => format!("'{}' ", char::from(token)),
            Part::Nonterminal(index) => format!("n{index} "),
            Part::Action => format!("{ACTION} "),
            Part::Error => "error ".into(),
        };
        let mut text: String = self.parts.iter().map(part).collect();
        if let Some(token) = self.precedence {
            text += &format!("%prec '{}' ", char::from(token));
        }
        text + ACTION
    }
}

/// Precedence lines for none, some or all of the tokens.
fn levels(rng: &mut Rng, tokens: &[u8]) -> Vec<(&'static str, Vec<u8>)> {
    let mut tokens = tokens.to_vec();
    rng.shuffle(&mut tokens);
    tokens.truncate(rng.usize(..=tokens.len() + 2));
    let lines = tokens.chunks(rng.usize(1..=2));
    lines.map(|line| (pick(rng, &ASSOCIATIVITIES), line.to_vec())).collect()
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
