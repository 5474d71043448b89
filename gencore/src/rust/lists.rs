//! The small pieces of Rust in a grammar's declarations: generics, derives and patterns.

use syn::{Token, parse::Parse, punctuated::Punctuated};

use super::parse;
use crate::{Diagnostic, Span, collections::Gather};

/// One of the parameters between a function's angle brackets.
#[derive(Clone, Debug)]
pub struct GenericParam {
    pub kind: GenericKind,
    /// A lifetime's name has its `'`.
    pub name: String,
    /// With its bounds, on one line and without comments.
    pub declaration: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GenericKind {
    Lifetime,
    Type,
    Const,
}

/// The items of a list with commas, each with its place in `code`.
fn list<T: Parse>(code: &str, offset: usize, what: &str) -> Result<Vec<(T, Span)>, Diagnostic> {
    let items = parse(code, offset, what, Punctuated::<T, Token![,]>::parse_terminated)?;
    let mut start = 0;
    let placed = items.into_pairs().map(|pair| {
        let (item, comma) = pair.into_tuple();
        let end = comma.map_or(code.len(), |comma| comma.span.byte_range().start);
        (item, Span::new(std::mem::replace(&mut start, end + 1), end))
    });
    Ok(placed.gather())
}

/// Checks what stands between a function's angle brackets.
pub fn check_generics(code: &str, offset: usize) -> Result<Vec<GenericParam>, Diagnostic> {
    let mut params = Vec::new();
    for (param, place) in list::<syn::GenericParam>(code, offset, "list of parameters")? {
        let span = Span::new(offset + place.start, offset + place.end);
        let (kind, name, has_default) = match param {
            syn::GenericParam::Lifetime(it) => {
                (GenericKind::Lifetime, it.lifetime.to_string(), false)
            }
            syn::GenericParam::Type(it) => {
                (GenericKind::Type, it.ident.to_string(), it.default.is_some())
            }
            syn::GenericParam::Const(it) => {
                (GenericKind::Const, it.ident.to_string(), it.default.is_some())
            }
        };
        if has_default {
            let error = Diagnostic::error("the parameter of a function cannot have a default");
            return Err(error.at(span, ""));
        }
        let declaration = super::tokens(&code[place.range()]).to_string();
        params.push(GenericParam { kind, name, declaration, span });
    }
    Ok(params)
}

/// Checks what stands in `#[derive(…)]`, and returns each path without comments.
pub fn check_derives(code: &str, offset: usize) -> Result<Vec<String>, Diagnostic> {
    let paths = list::<syn::Path>(code, offset, "list of traits")?;
    Ok(paths.iter().map(|(_, place)| super::tokens(&code[place.range()]).to_string()).gather())
}

/// Whether the code can stand before the `=>` of an arm.
pub fn is_pattern(code: &str) -> bool {
    parse(&format!("{code}\n=> ()"), 0, "pattern", syn::Arm::parse).is_ok()
}
