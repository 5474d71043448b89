//! The functions that users call.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    Parser,
    names::{self, tokens},
};
use crate::semantics::Passing;

pub(super) fn functions(parser: &Parser) -> TokenStream {
    let semantics = parser.semantics;
    let generics = tokens(&names::generics(semantics.all_types()));
    let input = if semantics.params.iter().any(|param| param.name == "tokens") {
        quote!(yy_tokens)
    } else {
        quote!(tokens)
    };
    let params = semantics
        .params
        .iter()
        .map(|param| tokens(&format!("{}: {}", param.name, param.ty)));
    let slots = semantics
        .params
        .iter()
        .filter(|param| param.passing == Passing::Owned)
        .map(|param| {
            let (name, slot) = (tokens(&param.name), tokens(&param.inner_name()));
            quote!(let #slot = &mut yy::Slot::holding(#name);)
        });
    let arguments = semantics.params.iter().map(|param| param.argument());
    let (item, error) = (parser.item_type(), tokens(&semantics.error_alias()));
    let output = tokens(
        &semantics.alias(
            parser
                .grammar
                .starts()
                .next()
                .and_then(|start| semantics.type_of(start)),
        ),
    );
    quote! {
        /// Parses the items of a scanner, and stops at the first error.
        pub fn parse #generics(
            #input: impl IntoIterator<Item = #item>,
            #(#params,)*
        ) -> Result<#output, ::flm_support::Error<#error>> {
            #(#slots)*
            yy_run(#input.into_iter(), #(#arguments),*).map_err(|yy_stop| yy_stop.into_error(&YY_TABLES))
        }
    }
}
