//! `%token-type`, `%error-type` and `%extra`.

use flm_gencore::{Diagnostic, Span, collections::Collection, rust};

use super::{Resolver, twice};
use crate::syntax::{DeclarationKind, TypeDirective};

/// The types that a spec names.
#[derive(Debug, Default)]
pub struct UserTypes {
    pub token: Option<Span>,
    pub error: Option<Span>,
    pub extra: Option<Span>,
}

impl UserTypes {
    pub fn given(&self) -> impl Iterator<Item = Span> + use<> {
        [self.token, self.error, self.extra].into_iter().flatten()
    }
}

impl Resolver<'_> {
    pub fn types(&mut self) {
        for declaration in &self.file.declarations {
            let DeclarationKind::Type { directive, ty } = declaration.kind else { continue };
            let slot = match directive {
                TypeDirective::Token => &mut self.resolved.types.token,
                TypeDirective::Error => &mut self.resolved.types.error,
                TypeDirective::Extra => &mut self.resolved.types.extra,
            };
            if let Some(earlier) = slot.replace(ty) {
                let what = format!("`%{}` is given", directive.name());
                self.diagnostics.push(twice(&what, ty, earlier));
            }
        }
    }

    /// The errors in the types, as Rust.
    pub fn type_errors(&self) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        for span in self.resolved.types.given() {
            let ty = self.source.slice(span);
            errors.add_all(rust::check_type(ty, span.start).err());
            if let Some(stream) = self.resolved.options.stream
                && rust::free_lifetimes(ty).contains(&"'input")
            {
                errors.push(
                    Diagnostic::error("nothing can borrow from a stream")
                        .at(span, "this type mentions `'input`")
                        .at(stream, "the next read replaces the text")
                        .with_help("let tokens own their text, as `String` or `Vec<u8>` do"),
                );
            }
        }
        errors
    }
}
