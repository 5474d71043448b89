//! From the table and the semantics to Rust.

mod actions;
mod api;
mod code;
mod driver;
mod guide;
mod names;
mod reduce;
mod spans;
mod stacks;
pub(crate) mod tables;
mod token;
mod tree;

use flm_gencore::{Generated, IndexVec, SourceFile};
use quote::quote;

use crate::{
    Analysis,
    grammar::{Grammar, RuleId},
    guide::Guide,
    lr::{
        automaton::{Automaton, StateId},
        table::Table,
    },
    options::{Backend, Options},
    semantics::{Semantics, TypeId},
};
use driver::Driver;
use spans::Spans;

/// A parser whose code would have more steps than this takes rustc too long, and gets tables.
/// docs/performance.md has the measurement.
const MAX_CODE_STEPS: usize = 5000;

/// The parser to be written, with all that is known about it.
struct Emitter<'a> {
    grammar: &'a Grammar,
    semantics: &'a Semantics,
    automaton: &'a Automaton,
    table: &'a Table,
    options: &'a Options,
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
            spans: Spans::new(grammar, semantics, analysis.resolved.spec.asks_for_repairs()),
            alias_names: names::alias_names(&semantics.types),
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

pub(crate) fn module(source: &SourceFile, analysis: &Analysis, semantics: &Semantics) -> Generated {
    let parser = Emitter::new(analysis, semantics);
    let Emitter { grammar, options, .. } = parser;
    let code = match options.backend {
        _ if semantics.steering_action(grammar).is_some() => None,
        Some(Backend::Table) => None,
        Some(Backend::Code) => code::body(&parser, usize::MAX),
        None => code::body(&parser, MAX_CODE_STEPS),
    };
    let (body, records) = code.unzip();
    let driver = if body.is_some() { Driver::Fallback } else { Driver::Main };
    let body = body.unwrap_or_else(|| {
        let inline = driver.inline();
        let reduce = parser.reduce_closure();
        quote!(yy::run_tables(&YY_TABLES, yy_start, yy_tokens, #inline #reduce))
    });
    let guide = Guide::new(analysis, analysis.tree().is_none().then_some(semantics));
    let parts = [
        token::token_enum(&parser),
        match analysis.tree() {
            Some(schema) => tree::items(&parser, schema, &guide),
            None => api::parse_functions(&parser),
        },
        if options.push_parser { api::push_parser(&parser) } else { quote!() },
        stacks::stacks(&parser),
        api::run_function(&parser, &body),
        driver::reduce_function(&parser, driver),
        tables::tables(&parser, driver, records.as_ref()),
        if analysis.tree().is_none() { guide::items(&parser, &guide) } else { quote!() },
    ];
    let machine = quote! {
        use ::flm_support::parse as yy;

        #(#parts)*
    };
    Generated::new(source, actions::user_code(source, &parser), &machine)
}
