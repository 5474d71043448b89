//! Sums up the tokens that can come next in a few words.

use alloc::{string::String, vec::Vec};

use super::{Repairer, Role, Top};
use crate::{
    message::{MAX_LISTED, expectation},
    parse::{Word, tables::END},
};

/// Fewer operators than this are named one by one.
const MANY_OPERATORS: usize = 3;

impl<W: Word> Repairer<'_, W> {
    /// Exactly the terminals that can come next, with the end of the input last.
    pub(super) fn expected(&mut self, top: Top) -> Vec<usize> {
        let all = self.forest.tables.tokens().chain([END]);
        all.filter(|&terminal| self.forest.accepts(top, terminal)).collect()
    }

    /// The message up to the token that was found.
    pub(super) fn summary(&mut self, top: Top, expected: &[usize]) -> String {
        let mut rest = expected.to_vec();
        let mut groups = self.take_phrases(top, &mut rest);
        let is_operator = |&terminal: &usize| self.roles.of(terminal) == Role::Operator;
        if rest.iter().filter(|it| is_operator(it)).count() >= MANY_OPERATORS {
            rest.retain(|it| !is_operator(it));
            groups.push("an operator");
        }
        if rest.len() + groups.len() > MAX_LISTED {
            // What ends or continues the construct is most often what is missing.
            rest.sort_by_key(|&it| if it == END { Role::Joint } else { self.roles.of(it) });
        }
        let names: Vec<_> = rest.iter().map(|&it| self.forest.tables.names[it]).collect();
        expectation(&names, &groups)
    }

    /// The descriptions of the phrases that can come next, widest first, in place of their first tokens.
    fn take_phrases(&mut self, top: Top, terminals: &mut Vec<usize>) -> Vec<&'static str> {
        let mut phrases: Vec<_> = self.guide.phrases.iter().filter(|it| it.is_described).collect();
        phrases.sort_by_key(|phrase| core::cmp::Reverse(phrase.first.len()));
        let mut names = Vec::new();
        let checkpoint = self.forest.checkpoint();
        for phrase in phrases {
            let begins = |terminal: &usize| phrase.first.binary_search(&(*terminal as u32)).is_ok();
            if terminals.iter().any(begins) && self.forest.feed_phrase(top, phrase, 0).is_some() {
                terminals.retain(|terminal| !begins(terminal));
                names.extend((!names.contains(&phrase.name)).then_some(phrase.name));
            }
        }
        self.forest.roll_back(checkpoint);
        names
    }
}
