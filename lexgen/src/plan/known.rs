//! Copies states so that the text of a match is a constant in each copy.
//!
//! The rule `"<="|">="` with the action `Token::literal(yytext)` has one accepting state, where the
//! action would have to look at the text again. With a copy of that state for each of the two texts,
//! the compiler does the look-up.

use flm_gencore::{IndexVec, collections::Gather, index};

use super::{
    ByteSet,
    graph::{Edge, Graph},
};
use crate::{automaton::StateId, spec::RuleId};

/// An edge with more bytes than this is a class of characters, not a list of operators.
const MAX_COPIES_OF_EDGE: usize = 32;
/// The most copies in one scanner, which keeps its code small.
const MAX_COPIES: usize = 128;

index! {
    /// A text that a token is known to start with.
    pub struct TextId;
}

pub struct KnownTexts {
    texts: IndexVec<TextId, Vec<u8>>,
    /// Whether a state is, or leads without a run to, one whose action wants its text.
    is_on_the_way: IndexVec<StateId, bool>,
}

impl KnownTexts {
    pub const EMPTY: TextId = TextId::new(0);

    pub fn new(graph: &Graph, wants_text: &dyn Fn(RuleId) -> bool) -> Self {
        let mut is_on_the_way = IndexVec::filled(false, graph.states.len());
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (id, vertex) in graph.states.enumerated() {
                if !is_on_the_way[id]
                    && vertex.run.is_none()
                    && (vertex.accept.is_some_and(wants_text)
                        || vertex.edges.iter().any(|it| is_narrow(it) && is_on_the_way[it.target]))
                {
                    is_on_the_way[id] = true;
                    has_grown = true;
                }
            }
        }
        Self { texts: vec![Vec::new()].into(), is_on_the_way }
    }

    pub fn text(&self, id: TextId) -> &[u8] {
        &self.texts[id]
    }

    /// The text on reaching `target` over `more`, if that is known and worth a copy of `target`.
    pub fn after(
        &mut self,
        so_far: Option<TextId>,
        more: &[u8],
        target: StateId,
    ) -> Option<TextId> {
        let text = [self.text(so_far?), more].concat();
        // Only ASCII is sure to be a whole `str` wherever it ends.
        (self.is_on_the_way[target] && more.is_ascii() && self.texts.len() <= MAX_COPIES)
            .then(|| self.texts.push(text))
    }

    /// The edge as one arm for each byte, with the text after it, or else as a whole.
    pub fn split(&mut self, so_far: Option<TextId>, edge: &Edge) -> Vec<(ByteSet, Option<TextId>)> {
        let has_room = self.texts.len() + edge.bytes.len() <= MAX_COPIES;
        if !(so_far.is_some() && has_room && is_narrow(edge) && self.is_on_the_way[edge.target]) {
            return vec![(edge.bytes, None)];
        }
        let arm = |byte| (ByteSet::of(byte), self.after(so_far, &[byte], edge.target));
        edge.bytes.iter().map(arm).gather()
    }
}

fn is_narrow(edge: &Edge) -> bool {
    edge.bytes.len() <= MAX_COPIES_OF_EDGE && edge.bytes.iter().all(|byte| byte.is_ascii())
}
