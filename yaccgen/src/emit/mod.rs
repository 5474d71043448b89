//! From the table and the semantics to Rust.

mod actions;
mod api;
mod code;
mod names;
mod pack;
mod reduce;
mod spans;
mod tables;
mod token;

use flm_gencore::{Generated, SourceFile};
use quote::quote;

use crate::{
    Analysis,
    grammar::Grammar,
    lr::{automaton::Automaton, table::Table},
    options::Options,
    semantics::Semantics,
};
use spans::Spans;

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
    let records = code::Records::new(&parser);
    let token = token::token_enum(&parser);
    let api = api::functions(&parser);
    let stacks = reduce::stacks(&parser);
    let run = code::run_function(&parser, &records);
    let tables = tables::tables(&parser, &records);
    let machine = quote! {
        use ::flm_support::parse as yy;

        #token
        #api
        #stacks
        #run
        #tables
    };
    Generated::new(source, actions::user_code(source, semantics), &machine)
}
