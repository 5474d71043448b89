//! `PushParser`.

use flm_gencore::collections::Gather;
use proc_macro2::TokenStream;
use quote::quote;

use super::{
    Emitter,
    api::EntryPoint,
    names::{self, number, tokens},
    stacks::stack_type,
};

pub(super) fn push_parser(parser: &Emitter) -> TokenStream {
    let generics = parser.stacks_generics();
    let [declared, held] = generics.open_lists();
    let passing = names::lifetimes(parser.semantics.all_types()).into_iter();
    let passing = passing.filter(|lifetime| !generics.has(lifetime)).map(tokens);
    let passing = quote!(#(#passing,)*);
    let stacks = parser.stacks_type();
    let token_type = parser.public_token_type();
    let error = parser.error_type();
    let (params, slots) = parser.public_params();
    let reduce = parser.reduce_closure();
    let token = parser.own_param("token");
    let taken = parser.taken_token(&token);
    let traits = traits(parser);
    let span = parser.own_param("span");
    let allow = parser.semantics.allow_params_after(3);
    let first = parser.starts().next().map(|start| start.output);
    let constructors = parser.starts().map(|start| {
        let new = start.name("new");
        let EntryPoint { state, output, take, .. } = &start;
        quote! {
            impl<#declared> PushParser<#held #output> {
                /// A parser that has had no token yet.
                #[must_use]
                pub fn #new() -> Self {
                    Self { inner: yy::Pushed::new(&YY_TABLES, #state).guided(&YY_GUIDE), take: #take }
                }
            }
        }
    });
    quote! {
        /// A parser that is handed its tokens one at a time. Its last parameter is the type of the result.
        pub struct PushParser<#declared YyOutput = #first> {
            inner: yy::Pushed<#stacks, YyWord>,
            take: fn(&mut #stacks) -> YyOutput,
        }

        #(#constructors)*

        #traits

        impl<#declared YyOutput> PushParser<#held YyOutput> {
            /// Takes the next token, and runs the actions that need no further one.
            ///
            /// A syntax error leaves the parser as it was. After any other error it only gives errors.
            #allow
            pub fn push<#passing>(&mut self, #token: #token_type, #span: ::flm_support::Span, #params) -> Result<(), #error> {
                #slots
                self.inner.push(#taken, #span, #reduce)
            }

            /// Whether the input may end here. If not, and there was no error, it needs more.
            pub fn is_complete(&self) -> bool {
                self.inner.is_complete()
            }

            /// The tokens that can come next, as messages name them.
            pub fn expected(&self) -> yy::Vec<&'static str> {
                self.inner.expected()
            }

            /// Ends the input.
            #allow
            pub fn finish<#passing>(self, #params) -> Result<YyOutput, #error> {
                #slots
                self.inner.finish(#reduce).map(|mut yy_stacks| (self.take)(&mut yy_stacks))
            }
        }
    }
}

/// `Debug`, and `Clone` if all values have it.
fn traits(parser: &Emitter) -> TokenStream {
    let semantics = parser.semantics;
    let [declared, held] = parser.stacks_generics().open_lists();
    let stacks = parser.stacks_type();
    let fields = semantics.types.indices().map(names::stack);
    let places: Vec<_> = semantics.types.indices().map(|ty| number(ty.index())).gather();
    let types = semantics.types.indices().map(|ty| stack_type(parser, ty));
    let phantom = semantics.phantom().map(|_| quote!(generics: self.generics,));
    // Without the `for`, a bound that does not hold would be an error instead of a condition.
    quote! {
        impl<#declared> ::core::clone::Clone for #stacks where #(for<'yy> #types: yy::CloneOf<#places>,)* {
            fn clone(&self) -> Self {
                Self {
                    #(#fields: yy::CloneOf::<#places>::clone_of(&self.#fields),)*
                    #phantom
                    spans: ::core::clone::Clone::clone(&self.spans),
                    signals: ::core::clone::Clone::clone(&self.signals),
                }
            }
        }

        impl<#declared YyOutput> ::core::clone::Clone for PushParser<#held YyOutput> where for<'yy> #stacks: ::core::clone::Clone {
            fn clone(&self) -> Self {
                Self { inner: ::core::clone::Clone::clone(&self.inner), take: self.take }
            }
        }

        impl<#declared YyOutput> ::core::fmt::Debug for PushParser<#held YyOutput> {
            fn fmt(&self, yy_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.inner, yy_out)
            }
        }
    }
}
