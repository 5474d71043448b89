//! Tells a spec with Rust actions from one with C actions.

use flm_gencore::{
    SourceFile, Span,
    code::Language,
    collections::{Gather, MergeSort},
    rust::{Sign, SignKind, sign_in, with_deep_stack},
};

use crate::{
    read,
    syntax::{Declaration, DeclarationKind, File},
};

/// The language of a spec's code.
///
/// A directive or an option that flex lacks means Rust. Otherwise the syntax of the code decides. A
/// spec that shows neither language is read as C, which accepts more.
pub fn language_of(source: &SourceFile) -> Language {
    let source = &crate::with_includes(source);
    let (as_rust, _) = read(source, Language::Rust);
    if has_own_syntax(&as_rust) {
        return Language::Rust;
    }
    let sign = with_deep_stack(|| strongest_sign(source, &as_rust));
    sign.map_or(Language::C, Sign::language)
}

/// Whether `file` has a directive or an option that only lexgen has.
pub(crate) fn has_own_syntax(file: &File) -> bool {
    let is_own = |declaration: &Declaration| match &declaration.kind {
        DeclarationKind::Type { .. } | DeclarationKind::Grammar { .. } => true,
        DeclarationKind::Options(options) => options
            .iter()
            .any(|it| ["bytes", "stream", "backend", "empty-heads"].contains(&it.name.as_str())),
        _ => false,
    };
    file.declarations.iter().any(is_own)
        || !file.includes.is_empty()
        || file.rules().any(|rule| rule.is_literals)
}

/// The strongest sign of a language in the code of `file`. Callers run on a deep stack.
pub(crate) fn strongest_sign(source: &SourceFile, file: &File) -> Option<Sign> {
    let sign = |span: Span| sign_in(source.slice(span), span.start);
    if file.language == Language::C {
        return file.code().map(sign).fold(None, Sign::stronger);
    }
    // The two languages end a block in different places, so each reading may see code that the
    // other misses. What is indented code in Rust may be a rule in C, so only an item counts there.
    let (as_c, _) = read(source, Language::C);
    let mut fragments: Vec<_> = as_c.code().chain(file.outer_code()).chain(file.actions()).gather();
    fragments.merge_sort_by_key(|span| (span.start, span.end));
    fragments.dedup();
    let is_item = |sign: &Sign| sign.kind == SignKind::RustItem;
    let items = file.local_code().map(|span| sign(span).filter(is_item));
    fragments.into_iter().map(sign).chain(items).fold(None, Sign::stronger)
}
