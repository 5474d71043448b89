//! Sorts the children of an alternative into slots.

use flm_gencore::{IndexVec, collections::Gather};

use super::AttributeBuilder;
use crate::{
    attributes::{AttributedRule, Children, Phrase, Slot, SlotId, SymbolId},
    grammar::Symbol,
    lower::tree::layout::{Child, Layout, count_within},
    tree::{AlternativeId, Count},
};

pub(super) const ITSELF: Children = Children { selector: None, count: Count::One };

impl AttributeBuilder<'_, '_> {
    pub(super) fn without_equations(
        &self,
        production: usize,
        lhs: SymbolId,
        layout: &Layout,
        alternative: Option<AlternativeId>,
    ) -> AttributedRule {
        let left = Slot { symbol: lhs, name: "$$".into(), position: None, children: ITSELF };
        let mut slots: IndexVec<SlotId, Slot> = vec![left].into();
        let phrase = self.phrase(production, layout, layout, &mut slots);
        if alternative.is_none() {
            slots.iter_mut().for_each(|slot| slot.children = ITSELF);
        }
        AttributedRule {
            text: format!("{}:{}", self.grammar.symbols[lhs].name, self.trees.show(production)),
            span: self.trees.production(production).rule.span,
            alternative,
            slots,
            phrase,
            equations: Vec::new(),
            checks: Vec::new(),
        }
    }

    /// The phrase for a `part` of the `whole` layout. It adds the slots that it meets.
    fn phrase(
        &self,
        production: usize,
        whole: &Layout,
        part: &Layout,
        slots: &mut IndexVec<SlotId, Slot>,
    ) -> Phrase {
        let mut inner = |part: &Layout| self.phrase(production, whole, part, slots);
        let child = match part {
            Layout::Sequence(parts) => return Phrase::Sequence(parts.iter().map(inner).gather()),
            Layout::Choice(parts) => return Phrase::Choice(parts.iter().map(inner).gather()),
            Layout::Repeat(item) => return Phrase::Repeat(Box::new(inner(item))),
            Layout::Child(child) => child,
        };
        let symbol = match child.symbol {
            Symbol::Term(token) => return Phrase::Token(token),
            Symbol::Nonterm(id) => self.symbol_of[&id],
        };
        let position = Some(child.position);
        let known = slots.iter().position(|it| (it.symbol, it.position) == (symbol, position));
        Phrase::Slot(known.map(SlotId::new).unwrap_or_else(|| {
            let is_own = |it: &Child| (it.symbol, it.position) == (child.symbol, child.position);
            let name = self.name_of(production, child.position);
            slots.push(Slot { symbol, name, position, children: self.children(whole, &is_own) })
        }))
    }

    pub(super) fn children(&self, layout: &Layout, is_own: &dyn Fn(&Child) -> bool) -> Children {
        let selector = Some(self.trees.selector(layout, is_own));
        Children { selector, count: count_within(layout.bounds(is_own)) }
    }

    /// How an equation can call the element at a position: by its label, or else by its number.
    fn name_of(&self, production: usize, position: usize) -> String {
        match self.trees.written(production).and_then(|it| it.elements[position].label) {
            Some(label) => format!("${}", self.trees.source.slice(label)),
            None => format!("${}", position + 1),
        }
    }
}
