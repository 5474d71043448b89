//! Proves what lies on the stack beneath a rule, for mid-rule actions, `$0` and `$-n`.
//!
//! Beneath a nonterminal is what stands to its left wherever it is used, and then what is beneath
//! the left side of that rule. Following all uses finds every symbol that a parser can have there.

use std::collections::VecDeque;

use flm_gencore::{
    Diagnostic, IndexVec, SourceFile, Span,
    collections::{Collection, Gather, Set},
};

use super::{
    expand::Production,
    types::{shown, text_of},
};
use crate::{
    grammar::{NontermId, Symbol},
    resolve::Symbols,
    semantics::{Semantics, TypeId},
};

pub(super) struct Contexts<'a> {
    source: &'a SourceFile,
    symbols: &'a Symbols,
    productions: &'a [Production<'a>],
    /// The productions and positions where each nonterminal stands.
    uses: IndexVec<NontermId, Vec<(usize, usize)>>,
    /// For each production, how many of its first symbols a proof relies on, so that none is inlined.
    pub fixed: Vec<usize>,
}

/// One way for a symbol to lie at the distance asked for.
#[derive(Clone, Copy)]
struct StackContext {
    symbol: Symbol,
    /// The rule that it stands in.
    span: Span,
    /// How many of the symbols above it were counted.
    depth: usize,
}

impl<'a> Contexts<'a> {
    pub fn new(
        source: &'a SourceFile,
        symbols: &'a Symbols,
        productions: &'a [Production<'a>],
    ) -> Self {
        let mut uses: IndexVec<NontermId, _> =
            IndexVec::filled(Vec::new(), symbols.nonterminals.len());
        for (index, production) in productions.iter().enumerate() {
            for (at, &symbol) in production.rule.rhs.iter().enumerate() {
                if let Symbol::Nonterm(nonterminal) = symbol {
                    uses[nonterminal].push((index, at));
                }
            }
        }
        let fixed = productions.iter().map(|production| production.fixed).gather();
        Self { source, symbols, productions, uses, fixed }
    }

    /// A symbol that lies `distance` beneath `lhs`, and its depth on the stack of its type. In every
    /// context the type and the depth are the same.
    pub fn value(
        &mut self,
        lhs: NontermId,
        distance: usize,
        reference: Span,
        semantics: &Semantics,
    ) -> Result<(Symbol, usize), Diagnostic> {
        let written = self.source.slice(reference);
        let contexts = self.search(lhs, distance, reference, |_| false)?;
        let first = contexts[0];
        let ty: Option<TypeId> = semantics.type_of(first.symbol);
        if let Some(other) = contexts.iter().find(|other| semantics.type_of(other.symbol) != ty) {
            let label = |symbol| match semantics.type_of(symbol) {
                Some(_) => format!(
                    "here it is `{}`, of type `{}`",
                    self.symbols.name(symbol),
                    shown(text_of(symbol, semantics))
                ),
                None => format!("here it is `{}`, which has no value", self.symbols.name(symbol)),
            };
            return Err(Diagnostic::error(format!(
                "`{written}` does not have the same type in every context"
            ))
            .at(reference, "")
            .at(first.span, label(first.symbol))
            .at(other.span, label(other.symbol))
            .with_help(
                "put the value in place with a mid-rule action such as `<Type>{ $1.clone() }`",
            ));
        }
        let contexts = self.search(lhs, distance, reference, |symbol| {
            ty.is_some() && semantics.type_of(symbol) == ty
        })?;
        let first = contexts[0];
        let Some(other) = contexts.iter().find(|other| other.depth != first.depth) else {
            return Ok((first.symbol, first.depth));
        };
        let ty = shown(text_of(first.symbol, semantics));
        let label = |depth| format!("here the number of `{ty}` values after it is {depth}");
        Err(Diagnostic::error(format!(
            "`{written}` does not lie equally deep in every context"
        ))
        .at(reference, "")
        .at(first.span, label(first.depth))
        .at(other.span, label(other.depth))
        .with_note("each type has a stack of its own")
        .with_help("copy the value with a mid-rule action such as `<Type>{ $1.clone() }`, and use `$0`"))
    }

    /// Has all spans kept down to `distance` beneath `lhs`, so that the distance is the depth.
    pub fn keep_spans(
        &mut self,
        lhs: NontermId,
        distance: usize,
        reference: Span,
        semantics: &mut Semantics,
    ) -> Result<(), Diagnostic> {
        let kept = &mut semantics.borrowed_spans;
        let contexts = self.search(lhs, distance, reference, |symbol| {
            kept.push(symbol);
            false
        })?;
        kept.add_all(contexts.iter().map(|context| context.symbol));
        Ok(())
    }

    /// All contexts, of which there is at least one. `counts` sees each symbol in between.
    fn search(
        &mut self,
        lhs: NontermId,
        distance: usize,
        reference: Span,
        mut counts: impl FnMut(Symbol) -> bool,
    ) -> Result<Vec<StackContext>, Diagnostic> {
        let nothing = || {
            Diagnostic::error(format!(
                "there may be no `{}` beneath this rule",
                self.source.slice(reference)
            ))
            .at(reference, "")
        };
        let mut found = Vec::new();
        let mut seen = Set::from([(lhs, distance, 0)]);
        let mut pending = VecDeque::from([(lhs, distance, 0)]);
        while let Some((nonterminal, distance, depth)) = pending.pop_front() {
            for &(index, at) in &self.uses[nonterminal] {
                let rule = &self.productions[index].rule;
                if rule.lhs == NontermId::ACCEPT {
                    let start = &self.symbols.nonterminals[nonterminal].name;
                    return Err(nothing().at(
                        rule.span,
                        format!("nothing comes before the start symbol `{start}`"),
                    ));
                }
                self.fixed[index] = self.fixed[index].max(at + 1);
                let between = &rule.rhs[at.saturating_sub(distance)..at];
                let depth = depth + between.iter().filter(|&&symbol| counts(symbol)).count();
                if distance < at {
                    found.push(StackContext {
                        symbol: rule.rhs[at - distance - 1],
                        span: rule.span,
                        depth,
                    });
                } else if seen.insert((rule.lhs, distance - at, depth)) {
                    pending.push_back((rule.lhs, distance - at, depth));
                }
            }
        }
        if found.is_empty() {
            return Err(nothing().with_note("the start symbol does not lead to this rule"));
        }
        Ok(found)
    }
}
