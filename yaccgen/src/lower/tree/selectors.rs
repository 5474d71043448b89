//! Finds the cheapest way to pick an accessor's children from those of a node.

use flm_gencore::collections::{Collection, Gather, Set};

use super::{
    SchemaBuilder,
    layout::{Child, Layout},
};
use crate::{
    grammar::Symbol,
    tree::{ChildClass, KindId, PatternStep, Selector},
};

type IsOwn<'a> = &'a dyn Fn(&Child) -> bool;

impl SchemaBuilder<'_> {
    pub(super) fn selector(&self, layout: &Layout, is_own: IsOwn) -> Selector {
        if !layout.has(is_own) {
            return Selector::Nothing;
        }
        let mut kinds = Set::new();
        layout.clone().for_each_child(&mut |child| {
            kinds.add_all(if is_own(child) { self.kinds(child) } else { Vec::new() });
        });
        let kinds: Vec<KindId> = kinds.into_iter().gather();
        let has_tokens = layout.has(&|child| is_own(child) && is_token(child));
        let has_branches = layout.has(&|child| is_own(child) && !is_token(child));
        let classes = match (has_tokens, has_branches) {
            (false, _) => vec![ChildClass::Branches, ChildClass::BranchesOf(kinds)],
            (true, false) => vec![ChildClass::Tokens, ChildClass::Of(kinds)],
            (true, true) => vec![ChildClass::Of(kinds)],
        };
        classes.into_iter().find_map(|class| self.filter(layout, is_own, class)).unwrap_or_else(
            || {
                let mut steps = Vec::new();
                self.compile(layout, is_own, &mut steps);
                Selector::Pattern(steps)
            },
        )
    }

    /// The kinds of node that the child can be, sorted.
    fn kinds(&self, child: &Child) -> Vec<KindId> {
        match child.symbol {
            Symbol::Term(terminal) => vec![KindId::new(terminal.index())],
            Symbol::Nonterm(id) => self.schema.views[self.view_of[&id]].kinds.clone(),
        }
    }

    /// Whether the child is of the class always (`Some(true)`), never (`Some(false)`) or sometimes.
    fn membership(&self, child: &Child, class: &ChildClass) -> Option<bool> {
        match class {
            ChildClass::Branches => Some(!is_token(child)),
            ChildClass::Tokens => Some(is_token(child)),
            ChildClass::BranchesOf(wanted) | ChildClass::Of(wanted) => {
                let kinds = self.kinds(child);
                let inside = kinds.iter().filter(|kind| wanted.binary_search(kind).is_ok()).count();
                (inside == 0 || inside == kinds.len()).then_some(inside > 0)
            }
        }
    }

    /// A filter by this class, if the accessor's children are a run of it that starts at a known place.
    fn filter(&self, layout: &Layout, is_own: IsOwn, class: ChildClass) -> Option<Selector> {
        let Layout::Sequence(parts) = layout else { return None };
        let first = parts.iter().position(|part| part.has(is_own))?;
        let end = parts.iter().rposition(|part| part.has(is_own))? + 1;
        let may_belong = |child: &Child| self.membership(child, &class) != Some(false);
        let is_rival = |child: &Child| !is_own(child) && may_belong(child);
        let mut skipped = 0;
        for part in &parts[..first] {
            let (least, _) = part.bounds(&|child| self.membership(child, &class) == Some(true));
            (part.bounds(&may_belong).1 == Some(least)).then_some(())?;
            skipped += least;
        }
        // Others of the class may follow only if it is known where the accessor's children end.
        let (least, most) = layout.bounds(is_own);
        let must_be_clear = if most == Some(least) { &parts[first..end] } else { &parts[first..] };
        (!must_be_clear.iter().any(|part| part.has(&is_rival))).then_some(Selector::Filter {
            class: class.clone(),
            skipped,
            limit: most,
        })
    }

    fn compile(&self, layout: &Layout, is_own: IsOwn, steps: &mut Vec<PatternStep>) {
        match layout {
            Layout::Child(child) if is_own(child) => {
                steps.push(PatternStep::Pick(self.kinds(child)));
            }
            Layout::Child(child) => steps.push(PatternStep::Pass(self.kinds(child))),
            Layout::Sequence(parts) => {
                for part in parts {
                    self.compile(part, is_own, steps);
                }
            }
            Layout::Repeat(item) => {
                let fork = placeholder(steps);
                self.compile(item, is_own, steps);
                steps.push(PatternStep::Jump(fork));
                steps[fork] = PatternStep::Fork(steps.len());
            }
            Layout::Choice(choices) => {
                let Some((last, others)) = choices.split_last() else { return };
                let mut jumps = Vec::new();
                for choice in others {
                    let fork = placeholder(steps);
                    self.compile(choice, is_own, steps);
                    jumps.push(placeholder(steps));
                    steps[fork] = PatternStep::Fork(steps.len());
                }
                self.compile(last, is_own, steps);
                for jump in jumps {
                    steps[jump] = PatternStep::Jump(steps.len());
                }
            }
        }
    }
}

fn is_token(child: &Child) -> bool {
    matches!(child.symbol, Symbol::Term(_))
}

/// Keeps a place for a step whose target is not known yet.
fn placeholder(steps: &mut Vec<PatternStep>) -> usize {
    steps.push(PatternStep::Jump(0));
    steps.len() - 1
}
