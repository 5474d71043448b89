//! Lays out the rules of one name: `|` and `;` under the `:`, and actions and labels in a column.
//!
//! Lines break where the author broke them. Only a `:` or `|` at the end of a line moves, to the
//! alternative that it opens.

use flm_gencore::Span;

use super::{
    layout::{INDENT, Layout},
    pieces::{Kind, Piece},
};

pub fn lay_out(layout: &mut Layout, pieces: &[Piece]) {
    let Some(colon) = pieces.iter().position(|piece| piece.kind == Kind::Colon) else { return };
    for piece in &pieces[1..colon] {
        if piece.kind != Kind::Comment && !layout.starts_line(piece.span.start) {
            narrow(layout, piece.span.start);
        }
    }
    let body = &pieces[colon..];
    let has_lines = body.iter().any(|piece| layout.starts_line(piece.span.start));
    let at = body[0].span.start;
    if layout.starts_line(at) {
        layout.indent(at, INDENT);
    } else if dangles(layout, body) {
        layout.set(at, format!("\n{:INDENT$}", ""));
    } else if layout.gap(at).is_empty() || layout.gap(at).contains('\t') {
        // More blanks are kept, since they line the `:` up with those of other names.
        layout.space(at, 1);
    }
    let margin = if has_lines { layout.column(at) } else { 0 };
    let mut cells = Vec::new();
    let mut has_own_line = true;
    let mut alternatives = body.chunk_by(|_, next| next.kind != Kind::Bar).peekable();
    while let Some(alternative) = alternatives.next() {
        let is_last_of_line = alternatives.peek().is_none_or(|next| opens_line(layout, next));
        if alternative[0].kind == Kind::Bar {
            place_bar(layout, alternative, margin);
        }
        let tail = place_symbols(layout, alternative, margin);
        cells.extend(tail.filter(|_| has_own_line && is_last_of_line));
        has_own_line = is_last_of_line;
    }
    layout.align(&cells);
}

/// Whether the `:` or `|` ends a line, and the first symbol after it starts the next.
fn dangles(layout: &Layout, alternative: &[Piece]) -> bool {
    alternative.get(1).is_some_and(|first| {
        let is_symbol = first.kind == Kind::Word
            || first.kind == Kind::Comment && !layout.spans_lines(first.span);
        // A comment at the left edge may be a `#line`, which has to stay there.
        let is_pinned = || first.kind == Kind::Comment && layout.old_column(first.span.start) == 0;
        is_symbol && layout.starts_line(first.span.start) && !is_pinned()
    })
}

fn opens_line(layout: &Layout, alternative: &[Piece]) -> bool {
    layout.starts_line(alternative[0].span.start) || dangles(layout, alternative)
}

fn place_bar(layout: &mut Layout, alternative: &[Piece], margin: usize) {
    let at = alternative[0].span.start;
    if layout.starts_line(at) {
        layout.indent(at, margin);
    } else if dangles(layout, alternative) {
        layout.set(at, format!("\n{:margin$}", ""));
    } else {
        layout.space(at, 1);
    }
}

/// Places what follows the `:` or `|`. Gives the action or label that belongs in the column.
fn place_symbols(layout: &mut Layout, alternative: &[Piece], margin: usize) -> Option<Span> {
    let mut tail = None;
    let symbols_margin = margin + ": ".len();
    for (place, &Piece { kind, span }) in alternative.iter().enumerate().skip(1) {
        let at = span.start;
        let is_code = matches!(kind, Kind::Tail | Kind::MidRuleAction);
        if place == 1 && dangles(layout, alternative) {
            layout.space(at, 1);
        } else if layout.starts_line(at) {
            match kind {
                Kind::Semicolon => layout.indent(at, margin),
                Kind::Word => layout.indent(at, symbols_margin),
                _ if is_code
                    && !layout.spans_lines(span)
                    && layout.old_column(at) < symbols_margin =>
                {
                    layout.indent(at, margin + INDENT);
                }
                _ => layout.keep_indent(at),
            }
        } else if kind == Kind::Word && place > 1 {
            narrow(layout, at);
        } else if kind != Kind::Comment || place == 1 && !layout.spans_lines(span) {
            layout.space(at, 1);
            // After code of several lines, the width of a line says nothing about the symbols.
            let is_after_code = || {
                alternative[..place]
                    .iter()
                    .any(|it| it.kind == Kind::Tail || layout.spans_lines(it.span))
            };
            if kind == Kind::Tail && !is_after_code() {
                tail = Some(span);
            }
        }
    }
    tail
}

/// At most one blank. Pieces that touch, as in `expr[left]`, go on touching.
fn narrow(layout: &mut Layout, at: usize) {
    layout.space(at, layout.gap(at).len().min(1));
}
