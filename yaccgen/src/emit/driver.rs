//! The reductions as the table driver calls them.

use flm_gencore::collections::{Collection, Gather};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{
    Emitter,
    names::{self, number, tokens},
    reduce::Reduction,
};
use crate::{
    grammar::{NontermId, RuleId, Symbol},
    semantics::Value,
};

/// The optimiser takes more than linear time in the size of a function, so rules come in batches.
const RULES_PER_FUNCTION: usize = 256;

/// What the table driver is to a parser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Driver {
    /// It does the parsing, so its tables and reductions are made for speed.
    Main,
    /// It only explains and repairs errors and takes pushed tokens, so they are made small.
    Fallback,
}

impl Driver {
    /// The attribute for what the driver calls at each reduction.
    pub fn inline(self) -> TokenStream {
        match self {
            Self::Main => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            Self::Fallback => quote!(#[inline]),
        }
    }
}

impl Emitter<'_> {
    /// The body of `yy_run` for the table back end.
    pub(super) fn table_run(&self) -> TokenStream {
        let inline = Driver::Main.inline();
        let reduce = self.reduce_closure();
        if self.semantics.steering_action(self.grammar).is_none() {
            return quote!(yy::run_straight(&YY_TABLES, yy_start, yy_tokens, yy_stacks, #inline #reduce));
        }
        quote! {
            *yy_stacks = yy::run_tables(&YY_TABLES, yy_start, yy_tokens, #inline #reduce)?;
            Ok(())
        }
    }

    /// A closure for `yy::Reduce`, where the parameters are in scope.
    pub(super) fn reduce_closure(&self) -> TokenStream {
        self.closure_around(&quote!(yy_reduce))
    }

    /// As [`Self::reduce_closure`], but it also makes the `%missing` values.
    pub(super) fn recovery_closure(&self) -> TokenStream {
        if self.semantics.missing.is_empty() {
            self.reduce_closure()
        } else {
            self.closure_around(&quote!(yy_missing))
        }
    }

    fn closure_around(&self, function: &TokenStream) -> TokenStream {
        let arguments = self.semantics.params.iter().map(|param| param.argument());
        quote!(|yy_rule, yy_stacks: &mut _, yy_end| #function(yy_rule, yy_stacks, yy_end, #(#arguments),*))
    }

    /// A function with the signature of `yy_reduce`.
    pub(super) fn reducing_function(&self, name: &Ident, body: &TokenStream) -> TokenStream {
        let semantics = self.semantics;
        let generics = semantics.all_generics(semantics.all_types()).in_machine();
        let stacks = self.stacks_type();
        let params = semantics.inner_params();
        let error = tokens(&semantics.error_alias());
        let allow = semantics.allow_params_after(3);
        quote! {
            #allow
            fn #name #generics(yy_rule: usize, yy_stacks: &mut #stacks, yy_end: usize, #params) -> Result<yy::Reduced, ::flm_support::Error<#error>> {
                #body
            }
        }
    }
}

/// `yy_reduce`, which replaces a rule's symbols on the stacks by its own.
pub(super) fn reduce_function(parser: &Emitter, driver: Driver) -> TokenStream {
    let semantics = parser.semantics;
    let function = |name: &Ident, body: TokenStream| parser.reducing_function(name, &body);
    let mut live: Vec<RuleId> = parser
        .grammar
        .live_rules()
        .filter(|(_, rule)| rule.lhs != NontermId::ACCEPT)
        .map(|(id, _)| id)
        .gather();
    // A rule that leaves the stacks alone needs no arm. An arm saves it a table look-up, but costs
    // compile time, so only small parsers that run on the tables have them all.
    if driver == Driver::Fallback || live.len() > RULES_PER_FUNCTION {
        live.retain(|&rule| changes_stacks(parser, rule));
    }
    let batch = |name: &Ident, rules: &[RuleId]| {
        let arms = rules.iter().map(|&rule| arm(parser, rule));
        function(name, quote!(Ok(match yy_rule { #(#arms)* _ => YY_TABLES.reduced(yy_rule) })))
    };
    let entry = format_ident!("yy_reduce");
    if live.len() <= RULES_PER_FUNCTION {
        let only = batch(&entry, &live);
        let inline = driver.inline();
        return quote!(#inline #only);
    }
    let mut functions = Vec::new();
    let mut calls = Vec::new();
    for (index, rules) in live.chunks(RULES_PER_FUNCTION).enumerate() {
        let name = format_ident!("yy_reduce_{index}");
        let last = number(rules[rules.len() - 1].index());
        let arguments = semantics.params.iter().map(|param| param.argument());
        calls.push(quote!(0..=#last => #name(yy_rule, yy_stacks, yy_end, #(#arguments),*),));
        functions.push(batch(&name, rules));
    }
    let entry =
        function(&entry, quote!(match yy_rule { #(#calls)* _ => Ok(YY_TABLES.reduced(yy_rule)) }));
    quote!(#[inline] #entry #(#[inline(never)] #functions)*)
}

/// Whether reducing the rule pushes or pops any value or span. Most rules of a large grammar are
/// like `term: factor`, and leave the stacks as they are.
pub(super) fn changes_stacks(parser: &Emitter, id: RuleId) -> bool {
    let rule = &parser.grammar.rules[id];
    let typed =
        rule.rhs.iter().filter(|&&symbol| parser.semantics.type_of(symbol).is_some()).count();
    let keeps_values = match parser.semantics.values[id] {
        Value::Unit => typed == 0,
        Value::Symbol(at) => typed == usize::from(parser.semantics.type_of(rule.rhs[at]).is_some()),
        _ => false,
    };
    let keeps_spans = if parser.spans.is_kept(Symbol::Nonterm(rule.lhs)) {
        rule.rhs.len() == 1
    } else {
        !rule.rhs.iter().any(|&symbol| parser.spans.is_kept(symbol))
    };
    !(keeps_values && keeps_spans)
}

fn arm(parser: &Emitter, id: RuleId) -> TokenStream {
    let rule = &parser.grammar.rules[id];
    let code = changes_stacks(parser, id).then(|| stack_changes(parser, id));
    let id = number(id.index());
    let nonterminal = number(rule.lhs.index());
    let length = number(rule.rhs.len());
    quote!(#id => { #code yy::Reduced { nonterminal: #nonterminal, length: #length } })
}

fn stack_changes(parser: &Emitter, id: RuleId) -> TokenStream {
    let rule = &parser.grammar.rules[id];
    let mut reduction = Reduction {
        parser,
        rule: id,
        values: vec![None; rule.rhs.len()],
        spans: vec![None; rule.rhs.len()],
    };
    let mut code = TokenStream::new();
    for (at, &symbol) in rule.rhs.iter().enumerate().rev() {
        if let Some(stack) = parser.semantics.type_of(symbol).map(names::stack) {
            let value = reduction.values[at].insert(format_ident!("yy_value_{at}"));
            code.add_all(quote!(let #value = yy_stacks.#stack.pop();));
        }
        if parser.spans.is_kept(symbol) {
            let span = reduction.spans[at].insert(format_ident!("yy_span_{at}"));
            code.add_all(quote!(let #span = yy_stacks.spans.pop();));
        }
    }
    let lhs = Symbol::Nonterm(rule.lhs);
    let stack = parser.semantics.type_of(lhs).map(names::stack);
    code.add_all(reduction.statements(stack.as_ref().map(|_| format_ident!("yy_value")).as_ref()));
    code.add_all(stack.map(|stack| quote!(yy_stacks.#stack.push(yy_value);)));
    if parser.spans.is_kept(lhs) {
        let span = reduction.whole_span();
        code.add_all(quote!(yy_stacks.spans.push(#span);));
    }
    code
}
