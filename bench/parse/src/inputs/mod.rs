//! Seeded texts of about 1 MB, written from templates.

pub mod arithmetic;
pub mod bps;
pub mod sql;

use fastrand::Rng;
use harness::workload::Input;

const SIZE: usize = 1_000_000;

/// What `{name}` may stand for, with a weight for each choice. The first choices lead to an end.
type Templates = &'static [(&'static str, &'static [(u32, &'static str)])];

struct Writer {
    templates: Templates,
    /// From this nesting of templates on, only first choices are taken.
    max_depth: usize,
    rng: Rng,
    text: String,
}

/// Expands `piece` until the text is large enough.
fn generate(name: &str, templates: Templates, max_depth: usize, piece: &str) -> Input {
    let mut writer =
        Writer { templates, max_depth, rng: Rng::with_seed(1965), text: String::new() };
    while writer.text.len() < SIZE {
        writer.expand(piece, 0);
    }
    let name = name.to_owned();
    let text = writer.text;
    Input { name, text }
}

impl Writer {
    fn expand(&mut self, mut template: &str, depth: usize) {
        while let Some((before, rest)) = template.split_once('{') {
            let (name, after) = rest.split_once('}').expect("a template closes its braces");
            self.text += before;
            self.fill(name, depth);
            template = after;
        }
        self.text += template;
    }

    fn fill(&mut self, name: &str, depth: usize) {
        if name == "digits" {
            let limit = 10_u32.pow(self.rng.u32(1..5));
            self.text += &self.rng.u32(..limit).to_string();
        } else if let Some((_, choices)) = self.templates.iter().find(|(it, _)| *it == name) {
            let choice = self.choose(choices, depth);
            self.expand(choice, depth + 1);
        } else {
            // `{a|b}` is one of its words.
            let words: Vec<_> = name.split('|').collect();
            assert!(words.len() > 1, "no template is called `{name}`");
            self.text += words[self.rng.usize(..words.len())];
        }
    }

    fn choose(&mut self, choices: &[(u32, &'static str)], depth: usize) -> &'static str {
        if depth >= self.max_depth {
            return choices[0].1;
        }
        let mut lot = self.rng.u32(..choices.iter().map(|(weight, _)| weight).sum::<u32>());
        for &(weight, choice) in choices {
            match lot.checked_sub(weight) {
                Some(rest) => lot = rest,
                None => return choice,
            }
        }
        unreachable!("the lot is less than the sum of the weights")
    }
}
