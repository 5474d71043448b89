//! Makes building the tree the semantics of the grammar, so that both back ends can do it.
//!
//! To add a node, the parser must know where the node's rule began. That *mark* follows from the
//! mark of the rule's first nonterminal, since each token before that takes one place. So only
//! nonterminals that come first in some rule have their mark as a value, and tokens need nothing.

use flm_gencore::{IndexVec, collections::Gather};

use crate::{
    grammar::{Grammar, NontermId, Rule, Symbol},
    semantics::{Constructor, Param, Passing, RustType, Semantics, TREE_PARAM, Value},
    tree::Schema,
};

/// `offset` is where types that stand nowhere in the spec are put.
pub(crate) fn assign(grammar: &Grammar, schema: &Schema, offset: usize, semantics: &mut Semantics) {
    let mark = semantics.types.push(RustType { text: "::flm_support::tree::Mark".into(), offset });
    let ty = "&mut ::flm_support::tree::Branches".into();
    semantics.params = vec![Param { name: TREE_PARAM.into(), ty, passing: Passing::Unique }].into();

    let mut has_mark: IndexVec<NontermId, bool> =
        IndexVec::filled(false, grammar.nonterminals.len());
    let mut pending: Vec<_> =
        grammar.rules.indices().filter(|&id| schema.rules[id].is_some()).gather();
    while let Some(rule) = pending.pop() {
        if let Some((_, first)) = first_nonterminal(&grammar.rules[rule])
            && !std::mem::replace(&mut has_mark[first], true)
        {
            pending.extend(&grammar.nonterminals[first].rules);
        }
    }
    semantics.nonterminal_types = has_mark.iter().map(|has_mark| has_mark.then_some(mark)).gather();
    let values = grammar.rules.iter().zip(&schema.rules).map(|(rule, alternative)| {
        let mark = match first_nonterminal(rule) {
            Some((0, _)) => Value::Symbol(0),
            Some((at, _)) => Value::Build(Constructor::MarkBefore(at), vec![Value::Symbol(at)]),
            None => Value::Build(Constructor::MarkOfTokens(rule.rhs.len()), Vec::new()),
        };
        match alternative {
            Some(alternative) => Value::Build(Constructor::Node(*alternative), vec![mark]),
            None if has_mark[rule.lhs] => mark,
            None => Value::Unit,
        }
    });
    semantics.values = values.gather();
}

fn first_nonterminal(rule: &Rule) -> Option<(usize, NontermId)> {
    rule.rhs.iter().enumerate().find_map(|(at, &symbol)| match symbol {
        Symbol::Nonterm(nonterminal) => Some((at, nonterminal)),
        Symbol::Term(_) => None,
    })
}
