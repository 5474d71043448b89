//! The functions and types that users call.

use flm_gencore::{collections::Gather, rust};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{
    Emitter,
    names::{self, number, tokens},
};
use crate::semantics::Passing;

/// One start symbol.
pub(super) struct EntryPoint {
    pub state: Literal,
    /// What the names of its functions end in: nothing if it is the only one.
    suffix: String,
    pub output: TokenStream,
    /// A closure that takes the value from the stacks of a parser that has accepted.
    pub take: TokenStream,
}

impl EntryPoint {
    pub fn name(&self, stem: &str) -> TokenStream {
        tokens(&format!("{stem}{}", self.suffix))
    }
}

impl Emitter<'_> {
    pub(super) fn starts(&self) -> impl Iterator<Item = EntryPoint> {
        self.grammar.starts().enumerate().map(|(state, symbol)| {
            let ty = self.semantics.type_of(symbol);
            let stacks = self.stacks_type();
            let value = ty.map(names::stack).map(|stack| quote!(yy_stacks.#stack.pop()));
            let name = rust::identifier(self.grammar.name(symbol));
            EntryPoint {
                state: number(state),
                suffix: if self.grammar.accept_rules().len() > 1 {
                    format!("_{}", name.trim_start_matches("r#"))
                } else {
                    String::new()
                },
                output: tokens(&self.alias(ty)),
                take: quote!(|yy_stacks: &mut #stacks| { #value }),
            }
        })
    }

    /// The parameters as the user declared them, and statements that make the inner ones of them.
    pub(super) fn public_params(&self) -> (TokenStream, TokenStream) {
        let params = &self.semantics.params;
        let declared = params
            .iter()
            .map(|param| names::from_machine(&format!("{}: {}", param.name, param.ty)));
        let slots = params.iter().filter(|param| param.passing == Passing::Owned).map(|param| {
            let name = tokens(&param.name);
            let slot = tokens(&param.inner_name());
            quote!(let #slot = &mut yy::Slot::holding(#name);)
        });
        (quote!(#(#declared,)*), quote!(#(#slots)*))
    }

    /// A plain name for one of our parameters, unless the user has it.
    pub(super) fn own_param(&self, name: &str) -> TokenStream {
        let is_taken = self.semantics.params.iter().any(|param| param.name == name);
        tokens(&if is_taken { format!("yy_{name}") } else { name.to_owned() })
    }

    /// Empty stacks. rustc can infer their lifetimes, but not every parameter of `%generics`.
    pub(super) fn new_stacks(&self) -> TokenStream {
        let is_generic = !self.semantics.generics.is_empty();
        let stacks = if is_generic { self.stacks_type() } else { quote!(YyStacks) };
        quote!(<#stacks as yy::Stacks>::new())
    }

    pub(super) fn error_type(&self) -> TokenStream {
        tokens(&format!("::flm_support::Error<{}>", self.semantics.error_alias()))
    }
}

/// `yy_run` around the body that a back end gives it.
pub(super) fn run_function(parser: &Emitter, body: &TokenStream) -> TokenStream {
    let semantics = parser.semantics;
    let [generics, _] = semantics.all_generics(semantics.all_types()).open_lists();
    let item = parser.item_type(&parser.token_type());
    let stacks = parser.stacks_type();
    let params = semantics.inner_params();
    let error = tokens(&semantics.error_alias());
    let allow = semantics.allow_params_after(3);
    quote! {
        #allow
        fn yy_run<#generics YyTokens: Iterator<Item = #item>>(
            yy_start: usize,
            mut yy_tokens: YyTokens,
            yy_stacks: &mut #stacks,
            #params
        ) -> Result<(), yy::Stop<YyTokens, #stacks, #error, YyWord>> {
            #body
        }
    }
}

pub(super) fn parse_functions(parser: &Emitter) -> TokenStream {
    let generics = parser.semantics.all_generics(parser.semantics.all_types()).in_machine();
    let input = parser.own_param("tokens");
    let (params, slots) = parser.public_params();
    let item = parser.item_type(&parser.public_token_type());
    let items = parser.taken_items(&input);
    let stacks = parser.new_stacks();
    let error = parser.error_type();
    let allow = parser.semantics.allow_params_after(1);
    let function = |start: EntryPoint| {
        let parse = start.name("parse");
        let EntryPoint { state, output, take, .. } = &start;
        let arguments = parser.semantics.params.iter().map(|param| param.argument());
        let run = quote!(yy_run(#state, #items, &mut yy_stacks, #(#arguments),*));
        let recovering = start.name("parse_recovering");
        let reduce = parser.recovery_closure();
        quote! {
            /// Parses the items of a scanner, and stops at the first error.
            #allow
            pub fn #parse #generics(#input: impl IntoIterator<Item = #item>, #params) -> Result<#output, #error> {
                #slots
                let mut yy_stacks = #stacks;
                match #run {
                    Ok(()) => Ok((#take)(&mut yy_stacks)),
                    Err(yy_stop) => Err(yy_stop.into_guided_error(&YY_TABLES, &YY_GUIDE)),
                }
            }

            /// Parses the items of a scanner, and reports all errors.
            ///
            /// There is a value if the actions could run to the end: always where there is no error.
            #allow
            pub fn #recovering #generics(#input: impl IntoIterator<Item = #item>, #params) -> (Option<#output>, yy::Vec<#error>) {
                #slots
                let mut yy_stacks = #stacks;
                let Err(yy_stop) = #run else { return (Some((#take)(&mut yy_stacks)), yy::Vec::new()) };
                let (mut yy_stacks, yy_errors) = yy::recover_guided(&YY_TABLES, &YY_GUIDE, yy_stop, #reduce);
                (yy_stacks.as_mut().map(#take), yy_errors)
            }
        }
    };
    parser.starts().map(function).gather()
}
