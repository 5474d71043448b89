//! The types that users see.
//!
//! Users never write the parameter `YyTypes`. It makes the impls as private as the token and error
//! types are, without which rustc refuses private ones as `Item`.

use flm_gencore::rust;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Blueprint, accept::StateAccess, tokens};

/// A scanner with up to this many nodes is always inlined. A parser may call it from dozens of
/// places, so LLVM decides for larger ones.
const MAX_COPIED_NODES: usize = 200;

/// What both kinds of scanner have for the sake of the actions.
struct Common {
    fields: TokenStream,
    parameter: Option<TokenStream>,
    values: TokenStream,
    methods: Option<TokenStream>,
}

impl Blueprint<'_> {
    pub(super) fn condition_enum(&self) -> TokenStream {
        let variants = self.spec.conditions.iter().map(|condition| {
            let name = tokens(&rust::identifier(&condition.name));
            let doc = format!(" The start condition `{}`.", condition.name);
            quote!(#[doc = #doc] #name)
        });
        let emits = (self.types.emits && self.types.helpers_can_emit).then(|| self.emits_impl());
        quote! {
            /// The start conditions.
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            pub enum Condition { #(#variants,)* }

            impl yy_scan::Condition for Condition {
                const INITIAL: Self = Condition::INITIAL;

                #[inline(always)]
                fn index(self) -> usize {
                    self as usize
                }
            }

            #emits
        }
    }

    /// What tells `yy.emit` in a helper function the token type.
    fn emits_impl(&self) -> TokenStream {
        let unused = self.types.other_lifetimes.split_terminator(", ").map(|_| quote!('static));
        let token = quote!(yy_token_type<'input, #(#unused),*>);
        quote! {
            #[doc(hidden)]
            pub struct YyToken<'input>(#token, ::core::marker::PhantomData<&'input ()>);

            impl<'input> yy_scan::Wraps<'input> for Condition {
                type Wrapped = YyToken<'input>;
            }

            impl<'input> yy_scan::Emits<'input, #token> for Condition {
                fn wrap(yy_token: #token) -> YyToken<'input> {
                    YyToken(yy_token, ::core::marker::PhantomData)
                }

                fn unwrap(yy_wrapped: YyToken<'input>) -> #token {
                    yy_wrapped.0
                }
            }
        }
    }

    fn common(&self, token: &TokenStream, error: &TokenStream, extra: &TokenStream) -> Common {
        let has_control = self.types.has_control;
        let has_extra = self.types.has_extra;
        let control = has_control.then(|| quote!(control: yy_scan::Control<Condition>,));
        let new_control = has_control.then(|| quote!(control: yy_scan::Control::new(),));
        let queue = self.types.emits.then(|| quote!(queue: yy_scan::Queue<#token, #error>,));
        let new_queue = self.types.emits.then(|| quote!(queue: yy_scan::Queue::new(),));
        let field = has_extra.then(|| quote!(extra: #extra,));
        let value = has_extra.then(|| quote!(extra: yy_extra,));
        let lifetimes = self.types.other_lifetimes.split_terminator(", ").map(tokens);
        let methods = quote! {
            /// The state that actions see as `yyextra`.
            pub fn extra(&self) -> &#extra {
                &self.extra
            }

            /// The state that actions see as `yyextra`, to change.
            pub fn extra_mut(&mut self) -> &mut #extra {
                &mut self.extra
            }

            /// Ends the scan, and gives the state back.
            pub fn into_extra(self) -> #extra {
                self.extra
            }
        };
        Common {
            fields: quote!(#control #queue #field types: ::core::marker::PhantomData<fn() -> (YyTypes, #(&#lifetimes (),)*)>,),
            parameter: has_extra.then(|| quote!(yy_extra: #extra)),
            values: quote!(#new_control #new_queue #value types: ::core::marker::PhantomData,),
            methods: has_extra.then_some(methods),
        }
    }

    pub(super) fn scanner_struct(&self, next: &TokenStream) -> TokenStream {
        let token = self.alias("yy_token_type");
        let error = self.alias("yy_error_type");
        let text = tokens(self.types.text);
        let others = tokens(&self.types.other_lifetimes);
        let Common { fields, parameter, values, methods } =
            self.common(&token, &error, &self.alias("yy_extra_type"));
        let (memo, new_memo) = match &self.plan.code {
            None => {
                (quote!(memo: yy_scan::Memo,), quote!(memo: ::core::default::Default::default(),))
            }
            Some(_) if self.plan.backs_up_far() => (
                quote!(detour: Option<yy_scan::BoxedDetour<'input, #text>>,),
                quote!(detour: None,),
            ),
            Some(_) => (quote!(), quote!()),
        };
        let pushes = self.types.pushes;
        let inputs = pushes.then(|| quote!(inputs: yy_scan::Inputs<'input, #text>,));
        let new_inputs = pushes.then(|| quote!(inputs: yy_scan::Inputs::new(),));
        let steering = self.steering_methods();
        let traits = self.clone_and_debug(&new_memo);
        // Inlining direct code lets LLVM merge the parser's branches with the scanner's. Inlining
        // a table walk gains nothing.
        let inline = self.plan.code.as_ref().map(|nodes| match nodes.len() {
            ..=MAX_COPIED_NODES => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            _ => quote!(#[inline]),
        });
        quote! {
            /// Splits a text into tokens: the longest match wins, then the earliest rule.
            ///
            /// Where no rule matches, the item is an error, and the scan goes on after it.
            pub struct Scanner<'input, #others YyTypes = (#token, #error)> {
                input: &'input #text,
                position: usize,
                origin: yy_scan::Origin,
                fault: yy_scan::Fault,
                #memo
                #inputs
                #fields
            }

            impl<'input, #others> Scanner<'input, #others> {
                /// A scanner at the start of the text.
                #[inline]
                #[must_use]
                pub fn new(yy_input: &'input #text, #parameter) -> Self {
                    Self { input: yy_input, position: 0, origin: yy_scan::Origin::START, fault: yy_scan::Fault::NONE, #new_memo #new_inputs #values }
                }

                #methods
                #steering
            }

            #traits

            impl<'input, #others> Iterator for Scanner<'input, #others> {
                type Item = yy_scan::Item<#token, #error>;

                #inline
                fn next(&mut self) -> Option<Self::Item> {
                    #next
                }
            }
        }
    }

    pub(super) fn read_scanner_struct(&self) -> TokenStream {
        let text = tokens(self.types.text);
        let others = tokens(&self.types.other_lifetimes);
        let [token, error, extra] =
            [quote!(yy_token_type), quote!(yy_error_type), quote!(yy_extra_type)]
                .map(|alias| quote!(#alias<'static, #others>));
        let Common { fields, parameter, values, methods } = self.common(&token, &error, &extra);
        let steering = self.stream_steering_methods();
        let queued = self.queued_item();
        let state = self.state_arguments(&StateAccess::stream());
        let retry = self.types.rejects.then(|| {
            quote!(if yy_control.has_rejected() { return yy_retry(yy_window, yy_start, #state); })
        });
        quote! {
            /// A [`Scanner`] for what a reader gives. It keeps only the text that a token can still need.
            pub struct ReadScanner<#others YyReader, YyTypes = (#token, #error)> {
                stream: yy_scan::Stream<YyReader, #text>,
                #fields
            }

            impl<#others YyReader: yy_scan::Read> ReadScanner<#others YyReader> {
                /// A scanner at the reader's current position, from which spans count. It buffers by itself.
                #[must_use]
                pub fn new(yy_reader: YyReader, #parameter) -> Self {
                    Self { stream: yy_scan::Stream::new(yy_reader), #values }
                }

                #methods
                #steering
            }

            impl<#others YyReader: yy_scan::Read> Iterator for ReadScanner<#others YyReader> {
                type Item = yy_scan::Item<#token, #error>;

                fn next(&mut self) -> Option<Self::Item> {
                    #queued
                    self.stream.next(&YY_TABLE, &mut self.control, |yy_rule, yy_window, yy_start, yy_at, yy_control| {
                        #retry
                        yy_act(yy_rule, yy_window, yy_start, yy_at, #state)
                    })
                }
            }
        }
    }
}
