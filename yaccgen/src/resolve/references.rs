//! Finds the `$` and `@` references in an action.
//!
//! Rust has both marks too. `$` belongs to the variables of a `macro_rules!`, and `@` to a binding
//! in a pattern, as in `digit @ 0..=9`, or to a macro's inner rule, as in `count!(@step x)`.

use flm_gencore::{
    SourceFile, Span,
    code::{Piece, pieces_of},
    collections::Gather,
    rust,
};

use super::Aspect;

/// A reference as it is written. Its spans are the spec's.
#[derive(Clone, Copy, Debug)]
pub(super) struct WrittenReference<'a> {
    pub aspect: Aspect,
    pub target: Target<'a>,
    /// The `T` of `$<T>1`.
    pub tag: Option<Span>,
    pub span: Span,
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

/// What a pair of brackets is part of. Inner brackets inherit it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Surrounding {
    Code,
    MacroCall,
    MacroDefinition,
}

struct ReferenceSearch<'a> {
    code: &'a str,
    /// All but the comments.
    pieces: Vec<(Piece, Span)>,
    /// The `x` of each `$x:expr` or the like so far in the `macro_rules!` that the search is in.
    macro_variables: Vec<&'a str>,
}

/// The references in the `action`. `is_known` tells whether a name is that of a symbol or label.
pub(super) fn find(
    source: &SourceFile,
    action: Span,
    is_known: impl Fn(&str) -> bool,
) -> Vec<WrittenReference<'_>> {
    let code = source.slice(action);
    let pieces = pieces_of(code).filter(|&(piece, _)| piece != Piece::Comment).gather();
    let mut search = ReferenceSearch { code, pieces, macro_variables: Vec::new() };
    let in_spec = |span: Span| Span::new(action.start + span.start, action.start + span.end);
    let mut found = Vec::new();
    let mut brackets = Vec::new();
    let mut last_end = 0;
    for index in 0..search.pieces.len() {
        let (piece, mark) = search.pieces[index];
        let surrounding = brackets.last().copied().unwrap_or(Surrounding::Code);
        let aspect = match piece {
            _ if mark.start < last_end => continue,
            Piece::Mark(b'$') => Aspect::Value,
            Piece::Mark(b'@') => Aspect::Span,
            Piece::Mark(b'(' | b'[' | b'{') => {
                brackets.push(surrounding.max(search.opened_by(index)));
                continue;
            }
            Piece::Mark(b')' | b']' | b'}') => {
                brackets.pop();
                continue;
            }
            _ => continue,
        };
        let tag = tag(code, mark.end).filter(|_| aspect == Aspect::Value);
        let start = tag.map_or(mark.end, |tag| tag.end + 1);
        let Some((target, length)) = target(&code[start..]) else { continue };
        let end = start + length;
        let follows_reference = index > 0 && search.pieces[index - 1].1.end == last_end;
        let is_rusts_own = match (aspect, target) {
            (Aspect::Value, Target::Name(name)) if surrounding == Surrounding::MacroDefinition => {
                search.is_macro_variable(name, end)
            }
            (Aspect::Value, _) => false,
            (Aspect::Span, Target::Name(name))
                if !is_known(name) && search.may_name_inner_rule(index, surrounding) =>
            {
                true
            }
            (Aspect::Span, _) => !follows_reference && search.is_binding(index, end, surrounding),
        };
        if !is_rusts_own {
            let span = in_spec(Span::new(mark.start, end));
            found.push(WrittenReference { aspect, target, tag: tag.map(in_spec), span });
            last_end = end;
        }
    }
    found
}

impl<'a> ReferenceSearch<'a> {
    /// The text of the piece that stands `distance` before the one at `index`.
    fn before(&self, index: usize, distance: usize) -> &'a str {
        index.checked_sub(distance).map_or("", |at| &self.code[self.pieces[at].1.range()])
    }

    /// What the bracket at `index` starts.
    fn opened_by(&self, index: usize) -> Surrounding {
        if self.before(index, 3) == "macro_rules" && self.before(index, 2) == "!" {
            Surrounding::MacroDefinition
        } else if self.before(index, 1) == "!" && rust::is_identifier(self.before(index, 2)) {
            Surrounding::MacroCall
        } else {
            Surrounding::Code
        }
    }

    /// Whether the `$name` that ends at `end` is a variable of a macro. A matcher declares it with
    /// a `:` and a kind of fragment.
    fn is_macro_variable(&mut self, name: &'a str, end: usize) -> bool {
        const FRAGMENTS: &str = "block expr expr_2021 ident item lifetime literal meta pat pat_param path stmt tt ty vis";
        let next = self.pieces.partition_point(|(_, span)| span.start < end);
        if let [(Piece::Mark(b':'), _), (Piece::Word, kind), ..] = self.pieces[next..]
            && FRAGMENTS.split(' ').any(|fragment| fragment == &self.code[kind.range()])
        {
            self.macro_variables.push(name);
        }
        name == "crate" || self.macro_variables.contains(&name)
    }

    /// Whether the `@` at `index` stands where macros mark their inner rules.
    fn may_name_inner_rule(&self, index: usize, surrounding: Surrounding) -> bool {
        surrounding == Surrounding::MacroDefinition
            || index > 0 && self.opened_by(index - 1) == Surrounding::MacroCall
    }

    /// Whether the `@` at `index` binds a name to a pattern, whose first word ends at `end`.
    fn is_binding(&self, index: usize, end: usize, surrounding: Surrounding) -> bool {
        let Some(&(Piece::Word, word)) = self.pieces[..index].last() else { return false };
        if word.end == self.pieces[index].1.start {
            return true;
        }
        let is_raw = self.before(index, 2) == "#";
        if !is_raw && !rust::is_identifier(self.before(index, 1)) {
            return false;
        }
        // No expression follows a name directly. Only a macro can give `at @1` another meaning,
        // so in a macro the text after it must also go on as a pattern does.
        let rest = self.code[end..].trim_start();
        surrounding == Surrounding::Code
            || ["..", "=>", "|", "(", "::", "if "].iter().any(|start| rest.starts_with(start))
    }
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
