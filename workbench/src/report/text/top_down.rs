//! An LL(1) parser as text: the lookahead sets and the prediction table.

use std::io::{self, Write};

use super::grid::{Grid, GridRow};
use crate::{
    columns,
    report::view::{Prediction, PredictionRow, View},
};

pub fn write_conflicts(out: &mut impl Write, prediction: &Prediction) -> io::Result<()> {
    for conflict in &prediction.conflicts {
        let tokens = conflict.tokens.join(" ");
        let rules = joined(&conflict.rules, " or ");
        let nonterminal = conflict.nonterminal;
        let cause = conflict.cause;
        writeln!(out, "  {nonterminal}: {cause} on {tokens}: predict {rules}")?;
    }
    Ok(())
}

pub fn write_parser(out: &mut impl Write, view: &View, prediction: &Prediction) -> io::Result<()> {
    writeln!(out, "\nlookahead sets")?;
    let digits = view.rules.len().to_string().len();
    let sets = prediction.lookaheads.iter();
    let rules = Vec::from_iter(sets.map(|it| view.rule(it.rule).to_string()));
    let width = columns::width(rules.iter().map(String::as_str));
    for (set, rule) in prediction.lookaheads.iter().zip(rules) {
        let number = set.rule;
        let tokens = set.tokens.join(" ");
        writeln!(out, "  {number:digits$} {rule:width$}  [{tokens}]")?;
    }
    writeln!(out, "\nprediction table")?;
    let headings = [view.terminals.iter().map(|it| it.name).collect()];
    match Grid::new("", &headings, prediction.table.iter().map(grid_row)) {
        Some(grid) => grid.write(out),
        None => prediction.table.iter().try_for_each(|row| write_row(out, row)),
    }
}

fn grid_row<'a>(row: &PredictionRow<'a>) -> GridRow<'a> {
    let cells = row.cells.iter().map(|it| (it.token, joined(&it.rules, "/")));
    (row.nonterminal.to_owned(), cells.collect())
}

/// Cells that hold the same rules share a line.
fn write_row(out: &mut impl Write, row: &PredictionRow) -> io::Result<()> {
    writeln!(out, "  {}", row.nonterminal)?;
    for (rules, tokens) in row.tokens_by_rules() {
        writeln!(out, "    {} on {}", joined(rules, "/"), tokens.join(" "))?;
    }
    Ok(())
}

fn joined(rules: &[usize], separator: &str) -> String {
    Vec::from_iter(rules.iter().map(usize::to_string)).join(separator)
}
