//! Whether the actions of a spec are Rust or C, for the commands, which take both.

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    code::{Language, Piece, pieces_of},
    collections::Gather,
    rust::{self, Sign, SignKind, with_deep_stack},
};

use crate::read::{CIdiom, Spec, WrittenTermKind, read};

/// Types that Rust has, and that no C grammar would call a field of its union.
const RUST_TYPES: &str = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64";
const RUST_GENERICS: &str = "Vec Option Box Result";

/// Syntax that only flm has means Rust, and otherwise the code decides. A spec that shows neither
/// language is taken as C, whose actions are not checked.
pub fn language_of(source: &SourceFile) -> Language {
    let source = &crate::with_includes(source);
    language_shown(source, &read_as_c(source))
}

/// As [`language_of`], for a spec that has been read as C.
pub(crate) fn language_shown(source: &SourceFile, spec: &Spec) -> Language {
    with_deep_stack(|| strongest_sign(source, spec).map_or(Language::C, Sign::language))
}

/// Both languages are read alike but for nested comments, and C never gets an error for an idiom.
fn read_as_c(source: &SourceFile) -> Spec {
    read(source, Language::C, &mut Diagnostics::new(source))
}

fn strongest_sign(source: &SourceFile, spec: &Spec) -> Option<Sign> {
    let mut strongest = None;
    let mut weigh = |sign| strongest = Sign::stronger(strongest, sign);
    let sign = |kind, span| Some(Sign { kind, span });
    let in_code = |code: Span| rust::sign_in(source.slice(code), code.start);
    weigh(spec.own_directive.and_then(|span| sign(SignKind::RustItem, span)));
    weigh(spec.includes.first().and_then(|include| sign(SignKind::RustStyle, include.span)));
    for &code in &spec.code {
        weigh(in_code(code));
    }
    for &(idiom, span) in &spec.c_idioms {
        if matches!(idiom, CIdiom::Union | CIdiom::Skeleton) {
            weigh(sign(SignKind::Preprocessor, span));
        }
    }
    let entries = spec.declarations.iter().flat_map(|line| &line.entries);
    for ty in entries.filter_map(|entry| entry.ty).filter(|&ty| is_rust_type(source.slice(ty))) {
        weigh(sign(SignKind::RustStyle, ty));
    }
    for &param in spec.params.iter().filter(|&&param| is_rust_param(source.slice(param))) {
        weigh(sign(SignKind::RustItem, param));
    }
    for definition in &spec.definitions {
        weigh(definition.ty.and_then(|ty| sign(SignKind::RustItem, ty)));
        // Only flm has these, but a grammar for C may use them to be looked into.
        if definition.is_inline || !definition.parameters.is_empty() {
            weigh(sign(SignKind::RustStyle, definition.name.span));
        }
        for element in definition.alternatives.iter().flat_map(|it| &it.elements) {
            if !matches!(
                element.term.kind,
                WrittenTermKind::Symbol(_) | WrittenTermKind::Action { .. }
            ) {
                weigh(sign(SignKind::RustStyle, element.term.span));
            }
        }
    }
    // No action can outweigh these, and large grammars have thousands of actions.
    if strongest.is_some_and(|sign| sign.kind >= SignKind::Preprocessor) {
        return strongest;
    }
    let in_tag = |code| {
        has_rust_tag(source.slice(code)).then_some(Sign { kind: SignKind::RustStyle, span: code })
    };
    actions(spec).flat_map(|code| [in_code(code), in_tag(code)]).fold(strongest, Sign::stronger)
}

fn actions(spec: &Spec) -> impl Iterator<Item = Span> {
    let alternatives = spec.definitions.iter().flat_map(|it| &it.alternatives);
    alternatives.flat_map(|alternative| {
        let mid_rules = alternative.elements.iter().filter_map(|it| match it.term.kind {
            WrittenTermKind::Action { code, .. } => Some(code),
            _ => None,
        });
        mid_rules.chain(alternative.action)
    })
}

/// Whether an action has a reference such as `$<i64>1`.
fn has_rust_tag(code: &str) -> bool {
    let pieces: Vec<&str> = pieces_of(code).map(|(_, span)| &code[span.range()]).gather();
    pieces.windows(4).any(|next| matches!(next, ["$", "<", ty, ">"] if is_rust_type(ty)))
}

fn is_rust_type(ty: &str) -> bool {
    let pieces: Vec<_> = pieces_of(ty).map(|(piece, span)| (piece, &ty[span.range()])).gather();
    let is_among = |word: &str, words: &str| words.split(' ').any(|known| known == word);
    match pieces[..] {
        [(_, "&" | "(" | "["), ..] => true,
        [(_, name)] => is_among(name, RUST_TYPES),
        [(_, name), (_, "<"), ..] if is_among(name, RUST_GENERICS) => true,
        _ => pieces.iter().any(|&(piece, _)| piece == Piece::Lifetime),
    }
}

/// `name: Type`, where C++ would have `space::Type name`.
fn is_rust_param(param: &str) -> bool {
    let pieces: Vec<_> = pieces_of(param).map(|(piece, _)| piece).take(3).gather();
    matches!(pieces[..], [Piece::Word, Piece::Mark(b':'), next] if next != Piece::Mark(b':'))
}

/// If the spec is C, one error to stand for all that come of reading it as Rust.
pub(crate) fn refusal_of_c(source: &SourceFile) -> Option<Diagnostic> {
    let spec = read_as_c(source);
    let sign = strongest_sign(source, &spec).filter(|sign| sign.language() == Language::C)?;
    let mut error = Diagnostic::error("the code in this spec is C, but a parser is made of Rust")
        .at(sign.span, "this is not Rust")
        .with_note("`yaccgen check`, `trace` and `report` take the file as it is")
        .with_help("rewrite the types and the actions; the rules can stay");
    for idiom in [CIdiom::Union, CIdiom::Destructor, CIdiom::Predicate] {
        if spec.c_idioms.iter().any(|&(found, _)| found == idiom) {
            error = error.with_help(idiom.advice());
        }
    }
    Some(error)
}
