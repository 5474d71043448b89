//! From the table and the semantics to Rust.

mod actions;
mod api;
mod attributes;
mod code;
mod driver;
mod generics;
mod glr;
mod guide;
mod names;
mod own_tokens;
mod push;
mod reduce;
mod spans;
mod stacks;
pub(crate) mod tables;
mod token;
mod tree;

use driver::Driver;
use flm_gencore::{Generated, IndexVec, SourceFile, collections::Collection};
use quote::quote;
use spans::Spans;

use crate::{
    Analysis,
    glr::Glr,
    grammar::{Grammar, RuleId},
    guide::Guide,
    lr::{
        automaton::{Automaton, StateId},
        table::Table,
    },
    options::{Backend, Options},
    semantics::{Semantics, TypeId},
};

/// A parser whose code would have more steps than this takes rustc too long, and gets tables.
/// docs/performance.md has the measurement.
const MAX_CODE_STEPS: usize = 5000;
/// A tree has a table driver without code for any rule, which only the smallest parsers outrun.
const MAX_CODE_STEPS_FOR_TREE: usize = 1000;

/// The parser to be written, with all that is known about it.
struct Emitter<'a> {
    grammar: &'a Grammar,
    semantics: &'a Semantics,
    automaton: &'a Automaton,
    table: &'a Table,
    options: &'a Options,
    builds_tree: bool,
    /// Whether only the table driver can run it.
    needs_tables: bool,
    /// Whether tables must not skip a state that only reduces a rule such as `term: factor`. GLR
    /// readings may differ in just that rule, and recovery may need that state to get out of a cycle.
    visits_every_state: bool,
    spans: Spans,
    alias_names: IndexVec<TypeId, String>,
}

impl<'a> Emitter<'a> {
    fn new(analysis: &'a Analysis, semantics: &'a Semantics) -> Self {
        let Analysis { grammar, automaton, table, options, .. } = analysis;
        Self {
            grammar,
            semantics,
            automaton,
            table,
            options,
            builds_tree: analysis.tree().is_some(),
            needs_tables: analysis.could_loop
                || options.glr.is_some()
                || grammar.live_rules().any(|(_, rule)| rule.has_end())
                || semantics.steering_action(grammar).is_some(),
            visits_every_state: options.glr.is_some() || !grammar.cycles(|_| false).is_empty(),
            spans: Spans::new(grammar, semantics, analysis.resolved.spec.asks_for_repairs()),
            alias_names: names::alias_names(&semantics.types),
        }
    }

    /// The parser as code, unless it gets tables.
    fn plan_code(&self) -> Option<(code::ParserPlan, code::Records)> {
        match self.options.backend {
            _ if self.needs_tables => None,
            Some(Backend::Table) => None,
            Some(Backend::Code) => code::plan(self, usize::MAX),
            None if self.builds_tree => code::plan(self, MAX_CODE_STEPS_FOR_TREE),
            None => code::plan(self, MAX_CODE_STEPS),
        }
    }

    /// The rule with the number that `yaccgen report` gives it.
    fn show_rule(&self, rule: RuleId) -> String {
        format!("rule {}: {}", self.grammar.rule_number(rule), self.grammar.show_rule(rule, None))
    }

    /// The state with its first kernel item.
    fn show_state(&self, state: StateId) -> String {
        let kernel = &self.automaton.states[state].kernel;
        let item = &self.automaton.items[kernel[0]];
        let more = if kernel.len() > 1 { ", …" } else { "" };
        format!("state {state}: {}{more}", self.grammar.show_rule(item.rule, Some(item.dot)))
    }
}

/// The back end that [`module`] uses.
pub(crate) fn backend(analysis: &Analysis, semantics: &Semantics) -> Backend {
    match Emitter::new(analysis, semantics).plan_code() {
        Some(_) => Backend::Code,
        None => Backend::Table,
    }
}

pub(crate) fn module(source: &SourceFile, analysis: &Analysis, semantics: &Semantics) -> Generated {
    let glr = analysis
        .options
        .glr
        .map(|_| Glr::new(&analysis.grammar, &analysis.resolved.spec, &analysis.table));
    let mut parser = Emitter::new(analysis, semantics);
    parser.table = glr.as_ref().map_or(parser.table, |glr| &glr.table);
    let code = parser.plan_code().map(|(plan, records)| (code::write(&parser, &plan), records));
    let (body, records) = code.unzip();
    let driver = if body.is_some() { Driver::Fallback } else { Driver::Main };
    let guide = Guide::new(analysis, analysis.tree().is_none().then_some(semantics));
    let mut user_code = actions::user_code(source, &parser);
    let mut parts = vec![token::token_enum(&parser)];
    match (analysis.tree(), &glr) {
        (Some(schema), _) => {
            parts.push(tree::items(&parser, schema, &guide, driver));
            if let Some(attributes) = analysis.attributes() {
                parts.push(
                    attributes::AttributeWriter::new(&parser, schema, attributes)
                        .items(&mut user_code),
                );
            }
            // On tables, a tree's rules need no code and its symbols no values.
            if let Some(body) = body {
                parts.add_all([stacks::stacks(&parser), api::run_function(&parser, &body)]);
            }
        }
        (None, Some(glr)) => parts.add_all([
            glr::items(source, &parser, glr, &mut user_code),
            stacks::stacks(&parser),
            driver::reduce_function(&parser, driver),
        ]),
        (None, None) => {
            parts.push(api::parse_functions(&parser));
            parts.add_all(analysis.options.push_parser.then(|| push::push_parser(&parser)));
            parts.add_all([
                stacks::stacks(&parser),
                api::run_function(&parser, &body.unwrap_or_else(|| parser.table_run())),
                driver::reduce_function(&parser, driver),
                guide::items(&parser, &guide),
            ]);
        }
    }
    parts.push(tables::tables(&parser, driver, records.as_ref()));
    let machine = quote! {
        use ::flm_support::parse as yy;

        #(#parts)*
    };
    Generated::new(source, user_code, &machine)
}
