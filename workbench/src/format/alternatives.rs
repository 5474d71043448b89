//! Lays out the rules of one name: `|` and `;` under the `:`, and actions and labels in a column.
//!
//! Lines break where the author broke them. Only a `:` or `|` at the end of a line moves, to the
//! alternative that it opens.

use flm_gencore::Span;

use super::{
    layout::{INDENT, Layout},
    pieces::{Kind, Piece},
};

/// What belongs in the two columns to the right of the symbols.
#[derive(Default)]
struct Columns {
    actions: Vec<Span>,
    labels: Vec<Span>,
}

pub fn lay_out(layout: &mut Layout, pieces: &[Piece]) {
    let Some(colon) = pieces.iter().position(|piece| piece.kind == Kind::Colon) else { return };
    let (head, body) = pieces.split_at(colon);
    let at = body[0].span.start;
    // With the `:` beside it, the head keeps its blanks, which line it up with those of other names.
    if opens_line(layout, body) {
        for piece in &head[1..] {
            if piece.kind != Kind::Comment && !layout.starts_line(piece.span.start) {
                narrow(layout, piece.span.start);
            }
        }
        layout.set(at, format!("\n{:INDENT$}", ""));
    } else {
        layout.separate(at);
    }
    let has_lines = body.iter().any(|piece| layout.starts_line(piece.span.start));
    let margin = if has_lines { layout.column(at) } else { 0 };
    let mut columns = Columns::default();
    let mut is_first_of_line = true;
    let mut alternatives = body.chunk_by(|_, next| next.kind != Kind::Bar).peekable();
    while let Some(alternative) = alternatives.next() {
        let is_last_of_line = alternatives.peek().is_none_or(|next| opens_line(layout, next));
        if alternative[0].kind == Kind::Bar {
            place_bar(layout, alternative, margin);
        }
        let own_line = is_first_of_line && is_last_of_line;
        place_symbols(layout, alternative, margin, own_line.then_some(&mut columns));
        is_first_of_line = is_last_of_line;
    }
    layout.align(&columns.actions);
    layout.align(&columns.labels);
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
        layout.separate(at);
    }
}

/// Places what follows the `:` or `|`. Alternatives that share a line have no `columns`, and keep
/// the blanks before their actions, since they are often a grid that the author made.
fn place_symbols(
    layout: &mut Layout,
    alternative: &[Piece],
    margin: usize,
    mut columns: Option<&mut Columns>,
) {
    // The width of a line says nothing about its symbols once a label or a long action is in it.
    let mut has_only_symbols = true;
    for (place, &piece) in alternative.iter().enumerate().skip(1) {
        let Piece { kind, span } = piece;
        let at = span.start;
        if place == 1 && dangles(layout, alternative) {
            layout.space(at, 1);
        } else if layout.starts_line(at) {
            start_line(layout, piece, margin);
        } else {
            match (kind, &mut columns) {
                (Kind::FinalAction, Some(columns)) if has_only_symbols => {
                    columns.actions.push(span);
                }
                (Kind::Label, Some(columns)) => columns.labels.push(span),
                (Kind::FinalAction | Kind::Label, _) => layout.separate(at),
                (Kind::Word, _) if place > 1 => narrow(layout, at),
                (Kind::Comment, _) if place > 1 => {}
                _ if layout.spans_lines(span) => layout.separate(at),
                _ => layout.space(at, 1),
            }
        }
        has_only_symbols &= kind != Kind::Label && !layout.spans_lines(span);
    }
}

fn start_line(layout: &mut Layout, Piece { kind, span }: Piece, margin: usize) {
    let symbols_margin = margin + ": ".len();
    let is_pinned = kind == Kind::Comment || layout.spans_lines(span);
    match kind {
        Kind::Semicolon => layout.indent(span.start, margin),
        Kind::Word => layout.indent(span.start, symbols_margin),
        _ if is_pinned || layout.old_column(span.start) >= symbols_margin => {
            layout.keep_indent(span.start);
        }
        _ => layout.indent(span.start, margin + INDENT),
    }
}

/// At most one blank. Pieces that touch, as in `expr[left]`, go on touching.
fn narrow(layout: &mut Layout, at: usize) {
    layout.space(at, layout.gap(at).len().min(1));
}
