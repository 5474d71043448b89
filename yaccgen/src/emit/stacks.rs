//! The typed stacks, and how the table driver shifts and reduces on them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{
    Driver, Parser,
    names::{self, number, tokens},
    reduce::Reduction,
};
use crate::{
    grammar::{RuleId, Symbol},
    semantics::Value,
};

/// The optimiser takes more than linear time in the size of a function, so rules come in batches.
const RULES_PER_FUNCTION: usize = 256;

impl Parser<'_> {
    /// `YyStacks`, with its lifetimes.
    pub(super) fn stacks_type(&self) -> TokenStream {
        tokens(&format!(
            "YyStacks{}",
            names::generics(self.semantics.value_types())
        ))
    }

    /// A closure for `yy::Reduce`, where the parameters are in scope.
    pub(super) fn reduce_closure(&self) -> TokenStream {
        let arguments = self.semantics.params.iter().map(|param| param.argument());
        quote!(|yy_rule, yy_stacks: &mut _, yy_end| yy_reduce(yy_rule, yy_stacks, yy_end, #(#arguments),*))
    }
}

pub(super) fn stacks(parser: &Parser) -> TokenStream {
    let semantics = parser.semantics;
    let (name, generics) = (
        parser.stacks_type(),
        tokens(&names::generics(semantics.value_types())),
    );
    let fields: Vec<Ident> = semantics.types.indices().map(names::stack).collect();
    let types = semantics
        .types
        .indices()
        .map(|ty| tokens(&semantics.alias(Some(ty))));
    let values = parser.tokens().filter_map(|terminal| {
        let (stack, token) = (
            names::stack(semantics.terminal_types[terminal]?),
            parser.token(terminal, &quote!(yy_value)),
        );
        Some(quote!(#token => self.#stack.push(yy_value),))
    });
    let (token, grammar) = (parser.token_type(), parser.grammar);
    let symbols = || {
        grammar
            .terminals
            .indices()
            .map(Symbol::Term)
            .chain(grammar.nonterminals.indices().map(Symbol::Nonterm))
    };
    let kept = symbols()
        .filter(|&symbol| parser.spans.is_kept(symbol))
        .map(|symbol| number(parser.symbol_number(symbol)));
    let kept = quote!(usize::MAX #(| #kept)*);
    let drops = symbols().filter_map(|symbol| {
        let (stack, symbol) = (
            names::stack(semantics.type_of(symbol)?),
            number(parser.symbol_number(symbol)),
        );
        Some(quote!(#symbol => ::core::mem::drop(self.#stack.pop()),))
    });
    let plain = parser
        .tokens()
        .filter(|&terminal| semantics.terminal_types[terminal].is_none())
        .map(|terminal| {
            let (token, terminal) = (parser.token(terminal, &quote!()), number(terminal.index()));
            quote!(#terminal => #token,)
        });
    let has_signals = semantics.actions.iter().any(|action| action.takes_signals);
    quote! {
        struct #name {
            #(#fields: yy::Stack<#types>,)*
            spans: yy::Stack<::flm_support::Span>,
            signals: yy::Signals,
        }

        impl #generics yy::Stacks for #name {
            type Token = #token;

            const HAS_SIGNALS: bool = #has_signals;

            #[inline]
            fn new() -> Self {
                Self { #(#fields: yy::Stack::new(),)* spans: yy::Stack::new(), signals: ::core::default::Default::default() }
            }

            #[inline]
            fn token(yy_terminal: usize) -> Option<#token> {
                Some(match yy_terminal { #(#plain)* _ => return None })
            }

            #[inline]
            fn push_value(&mut self, yy_token: #token) {
                match yy_token { #(#values)* _ => {} }
            }

            #[inline]
            fn push_span(&mut self, yy_terminal: usize, yy_span: ::flm_support::Span) {
                if let #kept = yy_terminal {
                    self.spans.push(yy_span);
                }
            }

            #[inline]
            fn discard(&mut self, yy_symbol: usize) -> Option<::flm_support::Span> {
                match yy_symbol { #(#drops)* _ => {} }
                if let #kept = yy_symbol { Some(self.spans.pop()) } else { None }
            }

            #[inline]
            fn signals(&mut self) -> &mut yy::Signals {
                &mut self.signals
            }
        }
    }
}

/// `yy_reduce`, which replaces a rule's symbols on the stacks by its own.
pub(super) fn reduce_function(parser: &Parser, driver: Driver) -> TokenStream {
    let semantics = parser.semantics;
    let (generics, stacks) = (
        tokens(&names::generics(semantics.all_types())),
        parser.stacks_type(),
    );
    let (params, error) = (semantics.inner_params(), tokens(&semantics.error_alias()));
    let function = |name: &Ident, body: TokenStream| {
        quote! {
            fn #name #generics(yy_rule: usize, yy_stacks: &mut #stacks, yy_end: usize, #params) -> Result<yy::Reduced, ::flm_support::Error<#error>> {
                #body
            }
        }
    };
    let mut live: Vec<RuleId> = parser
        .grammar
        .nonterminals
        .iter()
        .skip(1)
        .flat_map(|nonterminal| &nonterminal.rules)
        .copied()
        .collect();
    live.sort_unstable();
    // An arm that only gives its rule's constants is worth having where it costs rustc little.
    if driver == Driver::Fallback || live.len() > RULES_PER_FUNCTION {
        live.retain(|&rule| changes_stacks(parser, rule));
    }
    let batch = |name: &Ident, rules: &[RuleId]| {
        let arms = rules.iter().map(|&rule| arm(parser, rule));
        function(
            name,
            quote!(Ok(match yy_rule { #(#arms)* _ => YY_TABLES.reduced(yy_rule) })),
        )
    };
    let entry = format_ident!("yy_reduce");
    if live.len() <= RULES_PER_FUNCTION {
        let only = batch(&entry, &live);
        let inline = driver.inline();
        return quote!(#inline #only);
    }
    let (mut functions, mut calls) = (Vec::new(), Vec::new());
    for (index, rules) in live.chunks(RULES_PER_FUNCTION).enumerate() {
        let (name, last) = (
            format_ident!("yy_reduce_{index}"),
            number(rules[rules.len() - 1].index()),
        );
        let arguments = semantics.params.iter().map(|param| param.argument());
        calls.push(quote!(0..=#last => #name(yy_rule, yy_stacks, yy_end, #(#arguments),*),));
        functions.push(batch(&name, rules));
    }
    let entry = function(
        &entry,
        quote!(match yy_rule { #(#calls)* _ => Ok(YY_TABLES.reduced(yy_rule)) }),
    );
    quote!(#[inline] #entry #(#[inline(never)] #functions)*)
}

/// Most rules of a large grammar merely rename what is on top.
pub(super) fn changes_stacks(parser: &Parser, id: RuleId) -> bool {
    let rule = &parser.grammar.rules[id];
    let typed = rule
        .rhs
        .iter()
        .filter(|&&symbol| parser.semantics.type_of(symbol).is_some())
        .count();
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

fn arm(parser: &Parser, id: RuleId) -> TokenStream {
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
            code.extend(quote!(let #value = yy_stacks.#stack.pop();));
        }
        if parser.spans.is_kept(symbol) {
            let span = reduction.spans[at].insert(format_ident!("yy_span_{at}"));
            code.extend(quote!(let #span = yy_stacks.spans.pop();));
        }
    }
    let lhs = Symbol::Nonterm(rule.lhs);
    let stack = parser.semantics.type_of(lhs).map(names::stack);
    code.extend(reduction.statements(stack.as_ref().map(|_| format_ident!("yy_value")).as_ref()));
    code.extend(stack.map(|stack| quote!(yy_stacks.#stack.push(yy_value);)));
    if parser.spans.is_kept(lhs) {
        let span = reduction.whole_span();
        code.extend(quote!(yy_stacks.spans.push(#span);));
    }
    let id = number(id.index());
    let (nonterminal, length) = (number(rule.lhs.index()), number(rule.rhs.len()));
    quote!(#id => { #code yy::Reduced { nonterminal: #nonterminal, length: #length } })
}
