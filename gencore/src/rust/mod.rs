//! Reads the Rust in a spec with syn: to report a mistake before rustc sees it, and to learn what
//! the code does ([`Facts`]).
//!
//! Callers run inside [`with_deep_stack`].

mod action;
mod bindings;
mod discard;
mod facts;
mod format;
mod lists;
mod macros;
mod names;
mod nesting;
mod signs;
mod stack;
mod statements;
mod tail;
#[cfg(test)]
mod tests;
mod walk;

pub use action::{CheckedAction, Edit, check_action, edited};
pub use facts::{Binding, BindingKind, Discarded, Facts, NameUse, Role};
pub use lists::{GenericKind, GenericParam, check_derives, check_generics, is_pattern};
pub use names::{free_lifetimes, identifier, is_identifier, lifetimes};
use nesting::check_nesting;
use proc_macro2::TokenStream;
pub use signs::{Sign, SignKind, sign_in};
pub use stack::with_deep_stack;
pub use statements::{Statement, StatementForm, statements};
use syn::parse::Parser;

use crate::{Diagnostic, Span, collections::Gather, slips};

/// Checks code that stands outside functions.
pub fn check_items(code: &str, offset: usize) -> Result<Facts, Diagnostic> {
    let file = parse(code, offset, "code", <syn::File as syn::parse::Parse>::parse)?;
    let mut walk = walk::Walk::new(code, offset);
    walk.statements(&file.items.into_iter().map(syn::Stmt::Item).gather::<Vec<_>>());
    Ok(walk.into_facts())
}

/// Checks a type, and returns its tokens.
pub fn check_type(code: &str, offset: usize) -> Result<TokenStream, Diagnostic> {
    parse(code, offset, "type", <syn::Type as syn::parse::Parse>::parse)?;
    Ok(code.parse().expect("a type consists of tokens"))
}

/// Text that is known to be Rust, as tokens.
pub fn tokens(text: &str) -> TokenStream {
    text.parse().expect("the text was checked or generated")
}

fn parse<P: Parser>(
    code: &str,
    offset: usize,
    what: &str,
    parser: P,
) -> Result<P::Output, Diagnostic> {
    check_nesting(code, offset)?;
    let invalid = |cause: String, at: proc_macro2::Span| {
        let range = at.byte_range();
        // syn points nowhere when the input ends too early.
        let end = code.trim_end().len();
        let range = if range.end == 0 { end.saturating_sub(1)..end } else { range };
        Diagnostic::error(format!("this {what} is not valid Rust"))
            .at(Span::new(offset + range.start, offset + range.end), cause)
    };
    let tokens: TokenStream = code.parse().map_err(|error: proc_macro2::LexError| {
        let at = error.span().byte_range().start;
        slips::look_alike_in(code, offset, at).unwrap_or_else(|| {
            let cause = "an unmatched bracket or a character that Rust does not have";
            invalid(cause.into(), error.span())
        })
    })?;
    parser.parse2(tokens).map_err(|error| invalid(error.to_string(), error.span()))
}
