//! The LR automaton for Graphviz. Whatever a symbol is called, its name stays text.

mod attributes;

use std::io::{self, Write};

use yaccgen::grammar::{Grammar, Symbol};

use super::view::{ActionView, ItemView, StateView, View};
use crate::{
    subject::Subject,
    words::{MAX_LISTED, abridged, label_head, label_tail},
};

const INK: &str = "#1f2328";
const MUTED: &str = "#59636e";
const BLUE: &str = "#0550ae";
const RED: &str = "#cf222e";

pub fn write(out: &mut impl Write, subject: &Subject, view: &View) -> io::Result<()> {
    writeln!(out, "digraph parser {{")?;
    writeln!(out, r#"  node [shape=plain, fontname="monospace", fontsize=11];"#)?;
    writeln!(out, r#"  edge [fontname="monospace", fontsize=11, arrowsize=0.7];"#)?;
    for start in &view.starts {
        writeln!(out, "  start{0} [shape=point];\n  start{0} -> {0};", start.state)?;
    }
    for state in &view.states {
        write_node(out, subject.grammar(), state)?;
        write_edges(out, state)?;
    }
    view.attributes.iter().try_for_each(|it| attributes::write(out, it))?;
    writeln!(out, "}}")
}

fn write_node(out: &mut impl Write, grammar: &Grammar, state: &StateView) -> io::Result<()> {
    let accepts = state.actions.iter().any(|it| matches!(it.action, ActionView::Accept));
    let (border, fill) = match (&state.conflicts[..], accepts) {
        ([_, ..], _) => (RED, "#ffcecb"),
        ([], true) => (MUTED, "#aceebb"),
        ([], false) => (MUTED, "#e6eaef"),
    };
    let number = state.number;
    let remark = if accepts { ": accept" } else { "" };
    writeln!(
        out,
        r#"  {number} [label=<<table color="{border}" cellborder="0" cellspacing="0" cellpadding="3">"#
    )?;
    writeln!(
        out,
        r#"    <tr><td colspan="2" bgcolor="{fill}"><b>state {number}{remark}</b></td></tr>"#
    )?;
    for item in &state.items {
        let competes = state.conflicts.iter().any(|it| it.rules.contains(&item.rule));
        let colour = if item.is_complete && competes { RED } else { INK };
        write_item(out, &item_label(grammar, item), item.lookaheads.as_deref(), colour)?;
    }
    for added in &state.closure {
        for item in &added.items {
            write_item(out, &item_label(grammar, item), added.lookaheads.as_deref(), MUTED)?;
        }
    }
    write_remarks(out, &decisions(state), MUTED)?;
    let conflicts = Vec::from_iter(state.conflicts.iter().map(ToString::to_string));
    write_remarks(out, &conflicts, RED)?;
    writeln!(out, "  </table>>];")
}

/// Of a very long item, only the left side and what is near the dot.
fn item_label(grammar: &Grammar, item: &ItemView) -> String {
    let rule = &grammar.rules[item.rule_id];
    let lhs = label_head(grammar.name(Symbol::Nonterm(rule.lhs)));
    let (read, unread) = rule.rhs.split_at(item.dot);
    let read = String::from_iter(read.iter().flat_map(|&it| [grammar.name(it), " "]));
    let unread = String::from_iter(unread.iter().flat_map(|&it| [" ", grammar.name(it)]));
    format!("{} {lhs}: {}•{}", item.rule, label_tail(&read), label_head(&unread))
}

fn write_item(
    out: &mut impl Write,
    label: &str,
    lookaheads: Option<&[&str]>,
    colour: &str,
) -> io::Result<()> {
    let text = cell(label, colour, 1);
    let lookaheads = lookaheads.map(|it| format!("[{}]", abridged(it.iter().copied(), " ")));
    let lookaheads =
        lookaheads.map_or("<td></td>".to_owned(), |it| cell(&label_head(&it), BLUE, 1));
    writeln!(out, "    <tr>{text}{lookaheads}</tr>")
}

/// A line for each rule and outcome.
fn decisions(state: &StateView) -> Vec<String> {
    let line = |((rule, outcome), tokens)| {
        format!("precedence of rule {rule}: {outcome} on {}", abridged(tokens, " "))
    };
    state.tokens_by_decision().into_iter().map(line).collect()
}

fn write_remarks(out: &mut impl Write, remarks: &[String], colour: &str) -> io::Result<()> {
    let (shown, hidden) = remarks.split_at(remarks.len().min(MAX_LISTED));
    let more = (!hidden.is_empty()).then(|| format!("… ({} more)", hidden.len()));
    for (place, remark) in shown.iter().chain(&more).enumerate() {
        let line = if place == 0 { "<hr/>" } else { "" };
        writeln!(out, "    {line}<tr>{}</tr>", cell(&label_head(remark), colour, 2))?;
    }
    Ok(())
}

fn cell(text: &str, colour: &str, columns: usize) -> String {
    let text = escaped(text);
    format!(r#"<td align="left" colspan="{columns}"><font color="{colour}">{text}</font></td>"#)
}

fn write_edges(out: &mut impl Write, state: &StateView) -> io::Result<()> {
    let mut edge = |target, symbol, colour, style| {
        let number = state.number;
        let label = escaped(&label_head(symbol));
        writeln!(
            out,
            r#"  {number} -> {target} [label=< {label} >, color="{colour}", fontcolor="{colour}", style={style}];"#
        )
    };
    for entry in &state.actions {
        if let ActionView::Shift { state: target } = entry.action {
            let competes = state.conflicts.iter().any(|it| it.token == entry.token);
            edge(target, entry.token, if competes { RED } else { INK }, "solid")?;
        }
    }
    state.gotos.iter().try_for_each(|it| edge(it.state, it.symbol, BLUE, "dashed"))
}

/// Escapes text for a label in angle brackets. That is XML, but Graphviz still expands `\N` and the
/// like in it.
fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        match character {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\\' => safe += r"\\",
            _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                safe += &escaped(&character.escape_default().to_string());
            }
            _ => safe.push(character),
        }
    }
    safe
}
