//! From a plan to Rust.
//!
//! Every name that generated code makes up starts with `yy`, and every other has its full path, so
//! nothing that the user's code declares or imports can change its meaning.

mod actions;
mod direct;
mod keywords;
mod runs;
mod unsupported;

pub use actions::{Actions, user_code};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
pub use unsupported::refuse_unsupported;

use crate::{
    plan::Plan,
    spec::{Spec, Unit},
};

/// The items of the scanner, which follow the user's code.
pub fn scanner(spec: &Spec, plan: &Plan, actions: &Actions) -> TokenStream {
    let (text, bytes) = match spec.options.unit {
        Unit::Char => (quote!(str), quote!(yy_input.as_bytes())),
        Unit::Byte => (quote!([u8]), quote!(yy_input)),
    };
    let direct::Code { tables, one_token } = direct::code(plan, actions, spec.options.unit);
    // Users never write the parameter `YyTypes`. It makes the impls as private as the token and
    // error types are, without which rustc refuses private ones as `Item`.
    quote! {
        use ::flm_support::scan as yy_scan;

        /// Splits a text into tokens: the longest match wins, then the earliest rule.
        ///
        /// Where no rule matches, the item is an error, and the scan goes on after it.
        pub struct Scanner<'input, YyTypes = (YyToken<'input>, YyError<'input>)> {
            input: &'input #text,
            position: usize,
            types: ::core::marker::PhantomData<fn() -> YyTypes>,
        }

        impl<'input> Scanner<'input> {
            /// A scanner at the start of the text.
            #[inline]
            #[must_use]
            pub fn new(yy_input: &'input #text) -> Self {
                Self { input: yy_input, position: 0, types: ::core::marker::PhantomData }
            }
        }

        impl<'input> Iterator for Scanner<'input> {
            type Item = Result<(YyToken<'input>, ::flm_support::Span), ::flm_support::Error<YyError<'input>>>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn next(&mut self) -> Option<Self::Item> {
                let yy_input = self.input;
                let yy_bytes = #bytes;
                let mut yy_at = self.position;
                'yy_token: loop {
                    if yy_at >= yy_bytes.len() {
                        self.position = yy_at;
                        return None;
                    }
                    let yy_start = yy_at;
                    #one_token
                }
            }
        }

        #tables
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}
