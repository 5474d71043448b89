//! Cuts the rules of one name into the pieces between which white space may change.

use flm_gencore::{
    Span,
    yacc::{WrittenDefinition, WrittenTermKind},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Colon,
    Bar,
    Semicolon,
    Comment,
    MidRuleAction,
    FinalAction,
    /// `#Name`
    Label,
    /// A symbol, a whole group, a type, or a word such as `%prec`.
    Word,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub kind: Kind,
    pub span: Span,
}

/// All of `definition`, or nothing if it has code or a type for which the reader keeps no span,
/// such as that of `%merge <f>`.
pub fn of(text: &str, definition: &WrittenDefinition, comments: &[Span]) -> Option<Vec<Piece>> {
    let mut known = known_pieces(definition, comments).into_iter().peekable();
    let mut pieces = Vec::new();
    let mut at = definition.span.start;
    while at < definition.span.end {
        // A comment within a group or a type is part of that piece.
        while known.next_if(|piece| piece.span.start < at).is_some() {}
        let limit = known.peek().map_or(definition.span.end, |piece| piece.span.start);
        let rest = text[at..limit].trim_start_matches([' ', '\t', '\n']);
        let start = limit - rest.len();
        let (kind, length) = match rest.chars().next() {
            None => {
                let piece = known.next()?;
                (piece.kind, piece.span.range().len())
            }
            Some(':') => (Kind::Colon, 1),
            Some('|') => (Kind::Bar, 1),
            Some(';') => (Kind::Semicolon, 1),
            _ => {
                let length = rest.find([' ', '\t', '\n', ':', '|', ';']).unwrap_or(rest.len());
                if rest[..length].contains(['{', '<', '"', '\'']) {
                    return None;
                }
                (Kind::Word, length)
            }
        };
        at = start + length;
        pieces.push(Piece { kind, span: Span::new(start, at) });
    }
    Some(pieces)
}

/// The pieces that the reader has spans for, from first to last.
fn known_pieces(definition: &WrittenDefinition, comments: &[Span]) -> Vec<Piece> {
    let [first, end] = [definition.span.start, definition.span.end]
        .map(|at| comments.partition_point(|comment| comment.start < at));
    let mut known: Vec<_> = comments[first..end].iter().map(|&it| (Kind::Comment, it)).collect();
    known.extend(definition.ty.map(|ty| (Kind::Word, ty)));
    for alternative in &definition.alternatives {
        known.extend(alternative.elements.iter().map(|element| match element.term.kind {
            WrittenTermKind::Action { .. } => (Kind::MidRuleAction, element.term.span),
            _ => (Kind::Word, element.term.span),
        }));
        known.extend(alternative.precedence.iter().map(|name| (Kind::Word, name.span)));
        known.extend(alternative.action.map(|action| (Kind::FinalAction, action)));
        let with_mark = |name: Span| Span::new(name.start - "#".len(), name.end);
        known.extend(alternative.label.map(|name| (Kind::Label, with_mark(name))));
    }
    known.sort_by_key(|(_, span)| span.start);
    known.into_iter().map(|(kind, span)| Piece { kind, span }).collect()
}
