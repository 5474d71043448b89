//! From the table and the semantics to Rust.

mod actions;
mod api;
mod code;
mod names;
mod pack;
mod reduce;
mod spans;
mod stacks;
mod tables;
mod token;

use flm_gencore::{Generated, SourceFile};
use quote::quote;

use crate::{
    Analysis,
    grammar::Grammar,
    lr::{automaton::Automaton, table::Table},
    options::{Backend, Options},
    semantics::Semantics,
};
use spans::Spans;

/// A parser whose code would have more steps than this takes rustc too long, and gets tables.
const MAX_CODE_STEPS: usize = 6000;

/// All that the emitters read.
struct Parser<'a> {
    grammar: &'a Grammar,
    semantics: &'a Semantics,
    automaton: &'a Automaton,
    table: &'a Table,
    options: &'a Options,
    spans: Spans,
}

pub(crate) fn module(source: &SourceFile, analysis: &Analysis, semantics: &Semantics) -> Generated {
    let Analysis {
        grammar,
        automaton,
        table,
        options,
        ..
    } = analysis;
    let parser = Parser {
        grammar,
        semantics,
        automaton,
        table,
        options,
        spans: Spans::new(grammar, semantics),
    };
    let code = match options.backend {
        Some(Backend::Table) => None,
        Some(Backend::Code) => code::body(&parser, usize::MAX),
        None => code::body(&parser, MAX_CODE_STEPS),
    };
    let walks_tables = code.is_none() || options.push_parser;
    let (body, records) = code.unzip();
    let body = body.unwrap_or_else(|| {
        let reduce = parser.reduce_closure();
        quote!(yy::run_tables(&YY_TABLES, yy_start, yy_tokens, #reduce))
    });
    let parts = [
        Some(token::token_enum(&parser)),
        Some(api::parse_functions(&parser)),
        options.push_parser.then(|| api::push_parser(&parser)),
        Some(stacks::stacks(&parser)),
        Some(api::run_function(&parser, &body)),
        walks_tables.then(|| stacks::reduce_function(&parser)),
        Some(tables::tables(&parser, records.as_ref())),
    ];
    let mut machine = quote!(
        use ::flm_support::parse as yy;
    );
    machine.extend(parts.into_iter().flatten());
    Generated::new(source, actions::user_code(source, semantics), &machine)
}
