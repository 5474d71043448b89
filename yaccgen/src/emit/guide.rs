//! What recovery takes from generated code: the guide, and the `%missing` values.

use std::fmt::Debug;

use flm_gencore::collections::Gather;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{
    Emitter,
    names::{self, number, tokens},
};
use crate::guide::{Completions, Guide, Phrase};

fn slice(numbers: &dyn Debug) -> TokenStream {
    tokens(&format!("&{numbers:?}"))
}

/// An expression of the type `flm_support::parse::Guide`.
pub(super) fn expression(guide: &Guide) -> TokenStream {
    let Guide { completions, phrases, missing, repairs_first } = guide;
    let completions = match completions {
        None => quote!(None),
        Some(Completions { first_items, items, costs, cheapest_rules }) => tokens(&format!(
            "Some(yy::Completions {{ first_items: &{first_items:?}, items: &{items:?}, \
             costs: &{costs:?}, cheapest_rules: &{cheapest_rules:?} }})"
        )),
    };
    let phrases = phrases.iter().map(|Phrase { symbol, name, is_described, first, states }| {
        let first = slice(first);
        let states = slice(states);
        quote!(yy::Phrase { symbol: #symbol, name: #name, is_described: #is_described, first: #first, states: #states })
    });
    let missing = slice(missing);
    quote! {
        yy::Guide { completions: #completions, phrases: &[#(#phrases),*], missing: #missing, repairs_first: #repairs_first }
    }
}

/// `YY_GUIDE`, and `yy_missing` if there are `%missing` values.
pub(super) fn items(parser: &Emitter, guide: &Guide) -> TokenStream {
    let guide = expression(guide);
    let missing = (!parser.semantics.missing.is_empty()).then(|| missing_function(parser));
    quote! {
        static YY_GUIDE: yy::Guide = #guide;

        #missing
    }
}

/// Stands in for `yy_reduce` during recovery. The numbers after the last rule's each push one
/// `%missing` value, so valid input never meets this code.
fn missing_function(parser: &Emitter) -> TokenStream {
    let semantics = parser.semantics;
    let span = quote!(::flm_support::Span::new(yy_end, yy_end));
    let arms = semantics.missing.iter().enumerate().map(|(place, &(symbol, action))| {
        let rule = number(parser.grammar.rules.len() + place);
        let arguments = semantics.actions[action].inputs.iter().map(|_| span.clone()).gather();
        let value = parser.call(action, arguments, &|| span.clone());
        match semantics.type_of(symbol).map(names::stack) {
            Some(stack) => quote!(#rule => yy_stacks.#stack.push(#value),),
            None => quote!(#rule => #value,),
        }
    });
    let arguments = semantics.params.iter().map(|param| param.argument());
    let body = quote! {
        match yy_rule {
            #(#arms)*
            _ => return yy_reduce(yy_rule, yy_stacks, yy_end, #(#arguments),*),
        }
        Ok(yy::Reduced { nonterminal: 0, length: 0 })
    };
    parser.reducing_function(&format_ident!("yy_missing"), &body)
}
