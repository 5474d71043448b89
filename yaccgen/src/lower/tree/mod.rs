//! Works out the [`Schema`] of a grammar's trees, before inlining blurs its alternatives.
//!
//! A nonterminal is *visible* if it has a view. Repetitions, groups, `%inline` rules and mid-rule
//! actions are not: their children become those of the node that uses them.

mod accessors;
mod attributes;
mod layout;
pub(super) mod marks;
mod names;
mod selectors;
mod views;

use flm_gencore::{Diagnostic, Diagnostics, IndexVec, SourceFile, collections::Map};

use super::expand::{Expansion, Meaning, Production};
use crate::{
    attributes::AttributeGrammar,
    grammar::{NontermId, Origin, Symbol},
    resolve::{Alternative, Resolved, Statement},
    tree::{AlternativeId, Schema, ViewId},
};

/// Kinds and alternatives are kept in 15 bits.
const MAX_KINDS: usize = 32_000;

struct SchemaBuilder<'a> {
    source: &'a SourceFile,
    resolved: &'a Resolved,
    expansion: &'a Expansion<'a>,
    diagnostics: &'a mut Diagnostics,
    /// For each nonterminal, the places of its productions.
    productions_of: IndexVec<NontermId, Vec<usize>>,
    view_of: Map<NontermId, ViewId>,
    /// For each struct, its alternatives and their productions.
    members: Map<ViewId, Vec<(AlternativeId, usize)>>,
    schema: Schema,
}

pub(super) struct Trees {
    /// Without its `rules`.
    pub schema: Schema,
    /// The alternative of each production.
    pub alternatives: Vec<Option<AlternativeId>>,
    /// Without its `params`. There is none if it has errors.
    pub attributes: Option<AttributeGrammar>,
}

/// Gives `None` if the schema has errors.
pub(super) fn schema(
    source: &SourceFile,
    resolved: &Resolved,
    expansion: &Expansion,
    diagnostics: &mut Diagnostics,
) -> Option<Trees> {
    let errors_before = diagnostics.error_count();
    let mut productions_of: IndexVec<NontermId, _> =
        IndexVec::filled(Vec::new(), expansion.symbols.nonterminals.len());
    for (place, production) in expansion.productions.iter().enumerate() {
        productions_of[production.rule.lhs].push(place);
    }
    let schema = Schema { trivia: resolved.trivia.clone(), ..Schema::default() };
    let mut builder = SchemaBuilder {
        source,
        resolved,
        expansion,
        diagnostics,
        productions_of,
        view_of: Map::new(),
        members: Map::new(),
        schema,
    };
    builder.views();
    builder.check_size();
    if builder.diagnostics.error_count() == errors_before {
        builder.accessors();
    }
    let mut alternatives = vec![None; expansion.productions.len()];
    for &(alternative, production) in builder.members.values().flatten() {
        alternatives[production] = Some(alternative);
    }
    (builder.diagnostics.error_count() == errors_before).then_some(())?;
    let attributes = builder.attribute_grammar(&alternatives);
    Some(Trees { schema: builder.schema, alternatives, attributes })
}

impl<'a> SchemaBuilder<'a> {
    fn is_visible(&self, id: NontermId) -> bool {
        matches!(self.expansion.symbols.nonterminals[id].origin, Origin::Named | Origin::Instance)
            && !self.expansion.inline.contains(&id)
    }

    fn production(&self, place: usize) -> &'a Production<'a> {
        &self.expansion.productions[place]
    }

    /// The alternative that a production was written as.
    fn written(&self, place: usize) -> Option<&'a Alternative> {
        match &self.production(place).meaning {
            Meaning::Written(written) => written.alternative,
            _ => None,
        }
    }

    /// The equations and checks of a production.
    fn statements(&self, place: usize) -> &'a [Statement] {
        let action = self.written(place).and_then(|it| it.action.as_ref());
        action.and_then(|it| it.statements.as_deref()).unwrap_or_default()
    }

    fn name(&self, symbol: Symbol) -> &'a str {
        self.expansion.symbols.name(symbol)
    }

    fn check_size(&mut self) {
        if self.schema.kinds.len().max(self.schema.alternatives.len()) > MAX_KINDS {
            let message = format!(
                "a tree may have at most {MAX_KINDS} kinds of node, and as many alternatives"
            );
            self.diagnostics.push(Diagnostic::error(message).at(self.resolved.spec.separator, ""));
        }
    }
}
