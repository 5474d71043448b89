//! The typed stacks, and how the table driver shifts onto them and discards from them.

use flm_gencore::collections::Gather;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{
    Emitter,
    generics::Generics,
    names::{self, number, tokens},
};
use crate::{grammar::Symbol, semantics::TypeId};

impl Emitter<'_> {
    /// `YyStacks`, with its parameters.
    pub(super) fn stacks_type(&self) -> TokenStream {
        tokens(&format!("YyStacks{}", self.stacks_generics().named()))
    }

    pub(super) fn stacks_generics(&self) -> Generics {
        self.semantics.all_generics(self.semantics.value_types())
    }
}

/// How many values of each type fit in the parser's frame. Every parse starts by clearing those
/// slots, so a grammar with many types gets fewer for each.
fn inline_room(types: usize) -> usize {
    match types {
        0..=4 => 16,
        5..=12 => 8,
        _ => 4,
    }
}

/// The type of the stack for the values of `ty`.
pub(super) fn stack_type(parser: &Emitter, ty: TypeId) -> TokenStream {
    let semantics = parser.semantics;
    let text = semantics.types[ty].text.as_str();
    let value = tokens(&parser.alias(Some(ty)));
    // The room is a constant, and no constant may depend on a parameter, not even on a lifetime.
    if !semantics.alias_generics(text).has_only_lifetimes() {
        return quote!(yy::InlineStack<#value, 4>);
    }
    let statics = names::lifetimes([text]).into_iter().map(|_| quote!('static));
    let name = tokens(&parser.alias_names[ty]);
    let room = number(inline_room(semantics.types.len()));
    quote!(yy::InlineStack<#value, { yy::inline_room::<#name<#(#statics),*>>(#room) }>)
}

pub(super) fn stacks(parser: &Emitter) -> TokenStream {
    let semantics = parser.semantics;
    let name = parser.stacks_type();
    let generics = parser.stacks_generics().in_machine();
    let fields: Vec<Ident> = semantics.types.indices().map(names::stack).gather();
    let values = parser.tokens().filter_map(|terminal| {
        let stack = names::stack(semantics.terminal_types[terminal]?);
        let token = parser.token(terminal, &quote!(yy_value));
        Some(quote!(#token => self.#stack.push(yy_value),))
    });
    let token = parser.token_type();
    let grammar = parser.grammar;
    let symbols = || {
        grammar
            .terminals
            .indices()
            .map(Symbol::Term)
            .chain(grammar.nonterminals.indices().map(Symbol::Nonterm))
    };
    let kept = symbols()
        .filter(|&symbol| parser.spans.is_kept(symbol))
        .map(|symbol| number(grammar.symbol_number(symbol)));
    let kept = quote!(usize::MAX #(| #kept)*);
    let drops = symbols().filter_map(|symbol| {
        let stack = names::stack(semantics.type_of(symbol)?);
        let symbol = number(grammar.symbol_number(symbol));
        Some(quote!(#symbol => yy::discard(self.#stack.pop()),))
    });
    let plain = parser
        .tokens()
        .filter(|&terminal| semantics.terminal_types[terminal].is_none())
        .map(|terminal| {
            let token = parser.token(terminal, &quote!());
            let terminal = number(terminal.index());
            quote!(#terminal => #token,)
        });
    let room = inline_room(fields.len());
    let span_room = number(if symbols().any(|it| parser.spans.is_kept(it)) { room } else { 2 });
    let types = semantics.types.indices().map(|ty| stack_type(parser, ty));
    let phantom = semantics.phantom().into_iter();
    let new_phantom = semantics.phantom().map(|_| quote!(generics: ::core::marker::PhantomData,));
    let has_signals = semantics.actions.iter().any(|action| action.takes_signals);
    quote! {
        struct YyStacks #generics {
            #(#fields: #types,)*
            #(generics: #phantom,)*
            spans: yy::InlineStack<::flm_support::Span, #span_room>,
            signals: yy::Signals,
        }

        impl #generics yy::Stacks for #name {
            type Token = #token;

            const HAS_SIGNALS: bool = #has_signals;

            #[inline]
            fn new() -> Self {
                Self { #(#fields: yy::InlineStack::new(),)* #new_phantom spans: yy::InlineStack::new(), signals: ::core::default::Default::default() }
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
            fn keeps_span(yy_symbol: usize) -> bool {
                ::core::matches!(yy_symbol, #kept)
            }

            #[inline]
            fn span(&self, yy_depth: usize) -> Option<::flm_support::Span> {
                Some(*self.spans.peek(yy_depth))
            }

            #[inline]
            fn signals(&mut self) -> &mut yy::Signals {
                &mut self.signals
            }
        }
    }
}
