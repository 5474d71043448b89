//! The report to read: counts, conflicts and classes first, then rules, sets and the parser.

mod attributes;
mod bottom_up;
mod grid;
mod top_down;

use std::io::{self, Write};

use super::view::View;
use crate::words::abridged;

/// The items of a verdict stand below its reason.
const NEXT_ITEM: &str = "\n             ";

pub fn write(out: &mut impl Write, view: &View) -> io::Result<()> {
    write!(out, "{}", view.counts)?;
    match &view.ll1 {
        Some(prediction) => top_down::write_conflicts(out, prediction)?,
        None => bottom_up::write_conflicts(out, view)?,
    }
    write_classes(out, view)?;
    write_rules(out, view)?;
    view.attributes.iter().try_for_each(|it| attributes::write(out, it))?;
    write_sets(out, view)?;
    match &view.ll1 {
        Some(prediction) => top_down::write_parser(out, view, prediction),
        None => bottom_up::write_parser(out, view),
    }
}

fn write_classes(out: &mut impl Write, view: &View) -> io::Result<()> {
    let scope = if view.precedence.is_empty() { "" } else { ", without precedence" };
    writeln!(out, "\nclasses{scope}")?;
    let mut previous = Vec::new();
    for verdict in &view.classes {
        let answer = match verdict.member {
            Some(true) => "yes",
            Some(false) => "no",
            None => "not reached",
        };
        let reason = verdict.reason.iter().map(|reason| format!(", {reason}"));
        writeln!(out, "  {:7}  {answer}{}", verdict.name, String::from_iter(reason))?;
        let items = Vec::from_iter(verdict.items.iter().map(ToString::to_string));
        // Stronger classes mostly fail for the same reason.
        if items != previous && !items.is_empty() {
            let words = items.iter().map(String::as_str);
            writeln!(out, "{}{}", &NEXT_ITEM[1..], abridged(words, NEXT_ITEM))?;
        }
        previous = items;
    }
    if view.settled_by_precedence {
        let algorithm = view.counts.algorithm;
        writeln!(out, "  precedence settles all conflicts of the {algorithm} parser")?;
    }
    Ok(())
}

fn write_rules(out: &mut impl Write, view: &View) -> io::Result<()> {
    writeln!(out, "\nrules")?;
    let width = view.rules.len().to_string().len();
    for rule in &view.rules {
        writeln!(out, "  {:width$} {rule}", rule.number)?;
    }
    Ok(())
}

fn write_sets(out: &mut impl Write, view: &View) -> io::Result<()> {
    writeln!(out, "\nsets")?;
    for symbol in &view.nonterminals {
        let nullable = if symbol.nullable { " (nullable)" } else { "" };
        writeln!(out, "  {}{nullable}", symbol.name)?;
        writeln!(out, "    first  [{}]", symbol.first.join(" "))?;
        writeln!(out, "    follow [{}]", symbol.follow.join(" "))?;
    }
    Ok(())
}
