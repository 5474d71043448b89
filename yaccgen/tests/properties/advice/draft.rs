//! A random spec that can be edited as its author would edit it.

use fastrand::Rng;

const TOKENS: [&str; 3] = ["a", "b", "c"];
const NAMES: [&str; 4] = ["s", "t", "u", "v"];
pub const ACTION: &str = "{}";

#[derive(Clone, Default)]
pub struct Draft {
    pub algorithm: &'static str,
    /// If so, a state that the advice cuts off cannot take its conflict along unseen.
    pub keeps_unreachable: bool,
    /// Each precedence line, as its directive and its tokens.
    pub precedence: Vec<(&'static str, Vec<String>)>,
    pub inline: Vec<String>,
    pub alternatives: Vec<Alternative>,
    /// Text to put before and after the rules.
    pub declarations: String,
    pub more_rules: String,
}

#[derive(Clone)]
pub struct Alternative {
    pub lhs: &'static str,
    pub elements: Vec<String>,
    pub prec: Option<String>,
}

impl Draft {
    pub fn random(random: &mut Rng) -> Self {
        let algorithm = random.choice(["lr0", "slr", "lalr", "lalr", "lalr", "ielr"]).unwrap();
        let mut draft = Self { algorithm, keeps_unreachable: true, ..Self::default() };
        let mut tokens = TOKENS;
        random.shuffle(&mut tokens);
        for token in &tokens[..random.usize(..3)] {
            let directive =
                random.choice(["left", "nonassoc", "precedence", "precedence"]).unwrap();
            draft.precedence.push((directive, vec![token.to_string()]));
        }
        let names = &NAMES[..random.usize(1..=NAMES.len())];
        for &lhs in names {
            for _ in 0..random.usize(1..=3) {
                let length = random.choice([0, 1, 1, 2, 2, 3, 3]).unwrap();
                let mut elements: Vec<_> = (0..length).map(|_| element(random, names)).collect();
                if length == 3 && random.bool() {
                    // An infix operator.
                    elements[0] = lhs.to_owned();
                    elements[2] = lhs.to_owned();
                }
                let prec = (random.u8(..8) == 0).then(|| random.choice(TOKENS).unwrap().to_owned());
                draft.alternatives.push(Alternative { lhs, elements, prec });
            }
        }
        draft
    }

    /// Writes each alternative that has `optional` twice: with `present` for it, and without it.
    pub fn spell_out(&mut self, optional: &str, present: &str) {
        let mut place = 0;
        while let Some(alternative) = self.alternatives.get_mut(place) {
            if let Some(at) = alternative.elements.iter().position(|it| it == optional) {
                let mut without = alternative.clone();
                without.elements.remove(at);
                present.clone_into(&mut alternative.elements[at]);
                self.alternatives.push(without);
            } else {
                place += 1;
            }
        }
    }

    /// The spec. Alternative `n` stands on line `n + 2`.
    pub fn text(&self) -> String {
        let Self { algorithm, declarations, .. } = self;
        let mut text = format!("%token a b c %start s %define lr.type {algorithm} {declarations}");
        text += &format!(" %define lr.keep-unreachable-state {}", self.keeps_unreachable);
        for (directive, tokens) in &self.precedence {
            text += &format!(" %{directive} {}", tokens.join(" "));
        }
        text += " %%\n";
        for Alternative { lhs, elements, prec } in &self.alternatives {
            let inline = if self.inline.iter().any(|name| name == lhs) { "%inline " } else { "" };
            let prec = prec.as_ref().map_or(String::new(), |token| format!("%prec {token}"));
            text += &format!("{inline}{lhs} : {} {prec} ;\n", elements.join(" "));
        }
        text + &self.more_rules
    }
}

fn element(random: &mut Rng, names: &[&str]) -> String {
    let mut symbol = || {
        let symbols = if random.bool() { names } else { &TOKENS };
        *random.choice(symbols).unwrap()
    };
    let [first, second] = [symbol(), symbol()];
    match random.u8(..24) {
        0 => format!("{first}?"),
        1 => format!("{first}*"),
        2 => format!("{first}+"),
        3 => format!("separated_list(c, {first})"),
        4 => format!("separated_nonempty_list(c, {first})"),
        5 => format!("({first} | {second})"),
        6 => ACTION.to_owned(),
        _ => first.to_owned(),
    }
}
