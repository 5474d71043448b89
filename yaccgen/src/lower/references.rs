//! Finds the `$` and `@` references in an action, and names variables of the same width for them,
//! so that rustc's columns are the spec's.

use flm_gencore::{
    Span,
    code::{Piece, mentions, pieces_of},
};

#[derive(Clone, Debug)]
pub(super) struct Reference<'a> {
    pub kind: Kind,
    pub target: Target<'a>,
    /// The `T` of `$<T>1`, within the action.
    pub ty: Option<Span>,
    /// Within the action.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Value,
    Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target<'a> {
    /// `$$`
    Result,
    /// `$1`, `$0`, `$-1`
    Number(i64),
    /// `$name`, `$[name]`
    Name(&'a str),
}

pub(super) fn find(code: &str) -> Vec<Reference<'_>> {
    let mut found: Vec<Reference> = Vec::new();
    let mut word_end = None;
    for (piece, span) in pieces_of(code) {
        let kind = match piece {
            Piece::Word => {
                word_end = Some(span.end);
                continue;
            }
            Piece::Mark(b'$') => Kind::Value,
            // Straight after a name it is Rust's own, as in `digit@0..=9`.
            Piece::Mark(b'@') if word_end != Some(span.start) => Kind::Span,
            _ => continue,
        };
        if found.last().is_some_and(|last| span.start < last.span.end) {
            continue;
        }
        let ty = tag(code, span.end).filter(|_| kind == Kind::Value);
        let start = ty.map_or(span.end, |ty| ty.end + 1);
        if let Some((target, length)) = target(&code[start..]) {
            found.push(Reference { kind, target, ty, span: Span::new(span.start, start + length) });
        }
    }
    found
}

/// What stands between the `<` at `open`, if there is one, and its `>`.
fn tag(code: &str, open: usize) -> Option<Span> {
    let inside = code[open..].strip_prefix('<')?;
    let mut depth = 1;
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            b'$' | b'\n' => break,
            b'<' => depth += 1,
            b'>' if inside[..at].ends_with('-') => {}
            b'>' if depth == 1 => return Some(Span::new(open + 1, open + 1 + at)),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// What the text after a `$` or `@` refers to, and how long that is.
fn target(rest: &str) -> Option<(Target<'_>, usize)> {
    if rest.starts_with('$') {
        return Some((Target::Result, 1));
    }
    if let Some(bracketed) = rest.strip_prefix('[') {
        let name = &bracketed[..bracketed.find(']')?];
        let is_name = name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.' | '-'));
        return is_name.then_some((Target::Name(name), name.len() + 2));
    }
    let sign = usize::from(rest.starts_with('-'));
    let digits = rest[sign..].bytes().take_while(u8::is_ascii_digit).count();
    if digits > 0 {
        return Some((
            Target::Number(rest[..sign + digits].parse().unwrap_or(i64::MAX)),
            sign + digits,
        ));
    }
    let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    (length > 0).then(|| (Target::Name(&rest[..length]), length))
}

/// A variable for the reference that is no word of `code` and not `taken`: `$1` becomes `_1` and
/// `@1` becomes `s1`, unless the user has these.
pub(super) fn variable(reference: &Reference, code: &str, taken: impl Fn(&str) -> bool) -> String {
    let written = &code[reference.span.range()];
    let tail = written[1..].replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let heads = match reference.kind {
        Kind::Value => "_vwxyz",
        Kind::Span => "slpqjk",
    };
    let same_width = heads.chars().map(|head| format!("{head}{tail}"));
    let wider = (0..).map(|serial| format!("yy{serial}_{tail}"));
    let is_free = |name: &String| {
        (name.starts_with('_') || flm_gencore::rust::is_identifier(name))
            && !mentions(code, name)
            && !taken(name)
    };
    same_width.chain(wider).find(is_free).expect("there are endlessly many names")
}
