//! Random inputs that match a spec's rules, or nearly do.

use fastrand::Rng;

use crate::{BYTE_ORDER_MARK, Dialect, Feature, Spec, class::ALPHABET, pattern::Pattern};

/// The most bytes that a kernel takes in one step.
const VECTOR: usize = 16;

impl Spec {
    /// Inputs for `rounds` rounds. Each round has a short text cut off at every offset within a
    /// vector, also inside characters; that text with one byte spoilt; and a long text.
    pub fn inputs(&self, seed: u64, rounds: usize) -> Vec<Vec<u8>> {
        let mut writer = Writer { spec: self, rng: Rng::with_seed(seed), text: String::new() };
        let mut inputs = vec![Vec::new()];
        for _ in 0..rounds {
            let mut short = writer.short();
            inputs.extend((0..=VECTOR).map(|cut| short[..short.len() - cut].to_vec()));
            let spoilt = writer.rng.usize(..short.len());
            short[spoilt] = writer.rng.choice([0x80, 0xC3, 0xE2, 0xF0, 0xFF]).unwrap();
            inputs.push(short);
            // Rejecting every prefix of a long match, at each of its offsets, would take too long.
            if self.feature != Feature::Reject {
                inputs.push(writer.long());
            }
        }
        if self.feature == Feature::Plain && self.dialect == Dialect::Lexgen {
            inputs.extend([BYTE_ORDER_MARK.to_vec(), [BYTE_ORDER_MARK, &writer.short()].concat()]);
        }
        if self.feature == Feature::Explosion {
            inputs.push(writer.noise());
        }
        inputs
    }
}

struct Writer<'a> {
    spec: &'a Spec,
    rng: Rng,
    text: String,
}

impl Writer<'_> {
    fn short(&mut self) -> Vec<u8> {
        self.tokens(60);
        self.finish()
    }

    /// Matches of hundreds of bytes, most without their end, so that the scanner backs up far.
    fn long(&mut self) -> Vec<u8> {
        for _ in 0..8 {
            let start = self.text.len();
            let length = self.rng.usize(150..450);
            self.rule(start + length);
            if self.text.len() < start + length {
                self.text.truncate(start);
                continue;
            }
            for _ in 0..self.rng.usize(..4) {
                self.text.pop();
            }
            self.tokens(self.text.len() + 10);
            if self.text.len() > 400 {
                break;
            }
        }
        self.finish()
    }

    /// Lines of `a` and `b` that reach more states than a lazy DFA keeps.
    fn noise(&mut self) -> Vec<u8> {
        let byte = |at| if at % 400 == 0 { b'\n' } else { self.rng.u8(b'a'..=b'b') };
        (0..60_000).map(byte).collect()
    }

    fn finish(&mut self) -> Vec<u8> {
        let text = std::mem::take(&mut self.text);
        match self.spec.dialect {
            Dialect::Lexgen => text.into_bytes(),
            Dialect::Flex => text.replace('\r', "\t").into_bytes(),
        }
    }

    /// Matches up to the offset `end`, some cut short or in upper case, with other text between.
    fn tokens(&mut self, end: usize) {
        while self.text.len() < end {
            let start = self.text.len();
            self.rule(0);
            match self.rng.usize(..6) {
                0 => {
                    let cut = self.rng.usize(start..=self.text.len());
                    self.text.truncate(self.text.floor_char_boundary(cut));
                }
                1 => self.text[start..].make_ascii_uppercase(),
                _ => {}
            }
            match self.rng.choice(["", "", " ", " ", "\n", "\r\n", "?", "?"]).unwrap() {
                "?" => self.character(|_| true),
                separator => self.text += separator,
            }
        }
    }

    /// A match of some rule. Its loops go on until the offset `fill` if they can.
    fn rule(&mut self, fill: usize) {
        let rule = self.rng.choice(&self.spec.rules).unwrap();
        if rule.line_start && self.rng.bool() {
            self.text.push('\n');
        }
        let context = rule.context_pattern();
        let fills_head = context.is_none() || self.rng.bool();
        self.sample(&rule.head, if fills_head { fill } else { 0 });
        if let Some(context) = context {
            self.sample(&context, fill);
        }
    }

    fn sample(&mut self, pattern: &Pattern, fill: usize) {
        match pattern {
            Pattern::Class(class) => self.character(|c| (class.lists)(c) != class.negated),
            Pattern::Text(text) => self.text += text,
            Pattern::IgnoreCase(inner) => {
                let start = self.text.len();
                self.sample(inner, fill);
                let mut cut = self.rng.usize(start..=self.text.len());
                cut = self.text.floor_char_boundary(cut);
                self.text[cut..].make_ascii_uppercase();
            }
            Pattern::Then(left, right) => {
                self.sample(left, fill);
                self.sample(right, fill);
            }
            Pattern::Or(left, right) => {
                let choice = if self.rng.bool() { left } else { right };
                self.sample(choice, fill);
            }
            Pattern::Repeat(inner, min, Some(max)) => {
                (0..self.rng.usize(min..=max)).for_each(|_| self.sample(inner, fill));
            }
            Pattern::Repeat(inner, min, None) => {
                let fill = fill.max(self.text.len() + self.rng.choice([0, 1, 3, 8, 20]).unwrap());
                (0..*min).for_each(|_| self.sample(inner, 0));
                while self.text.len() < fill {
                    self.sample(inner, 0);
                }
            }
        }
    }

    /// A character that `wanted` holds for. For a class of bytes, one that is merely close.
    fn character(&mut self, wanted: impl Fn(char) -> bool) {
        let choices: Vec<char> = ALPHABET.chars().filter(|&c| wanted(c)).collect();
        self.text.push(self.rng.choice(choices).unwrap_or('é'));
    }
}
