//! What `%glr-parser` adds to a parser, and what it cannot go with.

use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec, Span,
    collections::{Collection, Gather},
};

use crate::{
    grammar::{Grammar, Rule, RuleId, Symbol, TermId},
    lr::{
        automaton::StateId,
        table::{Action, Table},
    },
    read::{AnnotationKind, Spec, TreeMode},
    semantics::Semantics,
};

/// The choices of a GLR parser, and how it settles ambiguities.
pub(crate) struct Glr {
    /// The table with an error in place of each conflict, which is where the plain parser stops.
    pub table: Table,
    /// All actions of the conflicts, by state and terminal.
    pub choices: Vec<(StateId, TermId, Action)>,
    pub ranks: IndexVec<RuleId, Rank>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Rank {
    /// The rule's `%dprec`, or 0.
    pub precedence: usize,
    /// The function that its `%merge` names.
    pub merger: Option<Span>,
}

impl Glr {
    pub fn new(grammar: &Grammar, spec: &Spec, settled: &Table) -> Self {
        let mut table = settled.clone();
        let mut choices = Vec::new();
        for (state, row) in settled.rows.enumerated() {
            let mut contested = Vec::new();
            // `%nonassoc` forbids a token whatever other rules could do with it.
            for conflict in row.conflicts.iter().filter(|it| !row.errors.contains(&it.terminal)) {
                let shift = conflict.can_shift.then(|| row.action(conflict.terminal));
                let actions =
                    shift.into_iter().chain(conflict.rules.iter().map(|&it| Action::Reduce(it)));
                choices.add_all(actions.map(|action| (state, conflict.terminal, action)));
                contested.push(conflict.terminal);
            }
            if !contested.is_empty() {
                table.rows[state].refuse(&contested);
            }
        }
        let mut ranks: IndexVec<RuleId, _> = IndexVec::filled(Rank::default(), grammar.rules.len());
        for annotation in &spec.annotations {
            for rule in grammar.rules_written_at(annotation.subject) {
                match annotation.kind {
                    AnnotationKind::Precedence(level) => ranks[rule].precedence = level,
                    AnnotationKind::Merge(function) => ranks[rule].merger = Some(function),
                    AnnotationKind::ShiftReduce(_) | AnnotationKind::ReduceReduce(_) => {}
                }
            }
        }
        Self { table, choices, ranks }
    }

    /// The symbols that merged readings can have in common: all that a rule with `%merge` derives.
    pub fn shared_symbols(&self, grammar: &Grammar) -> Vec<Symbol> {
        let mut pending: Vec<RuleId> =
            self.ranks.indices().filter(|&rule| self.ranks[rule].merger.is_some()).gather();
        let mut is_shared = vec![false; grammar.terminals.len() + grammar.nonterminals.len()];
        let mut shared = Vec::new();
        while let Some(rule) = pending.pop() {
            for &symbol in &grammar.rules[rule].rhs {
                if !std::mem::replace(&mut is_shared[grammar.symbol_number(symbol)], true) {
                    shared.push(symbol);
                    if let Symbol::Nonterm(inner) = symbol {
                        pending.extend(&grammar.nonterminals[inner].rules);
                    }
                }
            }
        }
        shared
    }
}

/// Reports what a Rust spec has that does not go with `%glr-parser`, or needs it.
pub(crate) fn check(
    grammar: &Grammar,
    spec: &Spec,
    semantics: &Semantics,
    diagnostics: &mut Diagnostics,
) {
    check_ranks(grammar, spec, diagnostics);
    let Some(directive) = spec.options.glr else { return };
    let mut refuse = |what: &str, place: Option<Span>, why: &str| {
        let mut error = Diagnostic::error(format!("a GLR parser cannot {what}"));
        if let Some(place) = place {
            error = error.at(place, "");
        }
        diagnostics.push(error.at(directive, "").with_note(why));
    };
    if let TreeMode::Declared(tree) = spec.options.tree {
        let why = "a tree is also built of broken input, and a repair is made to one stack";
        return refuse("build a tree", Some(tree), why);
    }
    if spec.options.push_parser {
        let why =
            "`push` runs the actions for its token, and a GLR parser may have to put them off";
        refuse("be a push parser", None, why);
    }
    let rule_with = |test: &dyn Fn(&Rule) -> bool| {
        grammar.live_rules().find(|(_, rule)| test(rule)).map(|(_, rule)| rule.span)
    };
    let clearing = semantics.actions.iter().find(|action| action.clears);
    let recovery = rule_with(&|rule| rule.rhs.contains(&Symbol::Term(TermId::ERROR)))
        .or(spec.missing.first().map(|missing| missing.code))
        .or(clearing.map(|action| Span::new(action.offset, action.offset + 1)));
    if recovery.is_some() || spec.options.repairs_first {
        let why = "recovery changes one stack, and a GLR parser may have several";
        refuse("recover from errors", recovery, why);
    }
    if let Some(rule) = rule_with(&Rule::has_end) {
        let why = "one reading could accept while another still shifts the end";
        refuse("have the end of the input in a rule", Some(rule), why);
    }
    if let Some(&cyclic) = grammar.cycles(|_| false).concat().first() {
        let why = "some input would have infinitely many readings";
        refuse(
            "have a rule that derives just itself",
            Some(grammar.nonterminals[cyclic].span),
            why,
        );
    }
}

fn check_ranks(grammar: &Grammar, spec: &Spec, diagnostics: &mut Diagnostics) {
    let mut ranks = spec.annotations.iter().filter(|annotation| {
        matches!(annotation.kind, AnnotationKind::Precedence(_) | AnnotationKind::Merge(_))
    });
    if spec.options.glr.is_none() {
        if let Some(first) = ranks.next() {
            diagnostics.push(
                Diagnostic::warning("`%dprec` and `%merge` affect only a GLR parser")
                    .at(first.span, "")
                    .with_help("declare `%glr-parser`"),
            );
        }
        return;
    }
    for annotation in ranks {
        if matches!(annotation.kind, AnnotationKind::Precedence(level) if level == 0 || u32::try_from(level).is_err())
        {
            let message = format!("`%dprec` takes a number from 1 to {}", u32::MAX);
            diagnostics.push(Diagnostic::error(message).at(annotation.span, ""));
        } else if grammar.rules_written_at(annotation.subject).is_empty() {
            diagnostics.push(
                Diagnostic::error("an `%inline` rule has no readings of its own to choose from")
                    .at(annotation.span, "")
                    .with_help("remove the `%inline`, or move this to the rules that use it"),
            );
        }
    }
}
