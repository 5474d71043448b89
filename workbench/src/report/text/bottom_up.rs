//! An LR parser as text: what precedence decided, the action and goto tables, and the states.

use std::{
    collections::HashMap,
    io::{self, Write},
};

use super::grid::{Grid, GridRow};
use crate::{
    columns,
    report::view::{ActionEntry, ActionView, DecisionView, DeclarationView, StateView, View},
    words::{MAX_LISTED, abridged},
};

const DEFAULT: &str = "$default";

pub fn write_conflicts(out: &mut impl Write, view: &View) -> io::Result<()> {
    for state in &view.states {
        for conflict in &state.conflicts {
            writeln!(out, "  state {}: {conflict}", state.number)?;
        }
    }
    Ok(())
}

pub fn write_parser(out: &mut impl Write, view: &View) -> io::Result<()> {
    if !view.precedence.is_empty() {
        writeln!(out, "\nprecedence")?;
    }
    for declaration in &view.precedence {
        write_declaration(out, view, declaration)?;
    }
    writeln!(out, "\naction and goto tables")?;
    let headings = [
        view.terminals.iter().map(|it| it.name).collect(),
        view.nonterminals.iter().map(|it| it.name).collect(),
    ];
    match Grid::new("state", &headings, view.states.iter().map(row)) {
        Some(grid) => grid.write(out)?,
        None => writeln!(out, "  too wide for a grid: each state below lists its row")?,
    }
    writeln!(out)?;
    for start in &view.starts {
        writeln!(out, "start {}: state {}", start.symbol, start.state)?;
    }
    view.states.iter().try_for_each(|it| write_state(out, it))
}

fn write_declaration(
    out: &mut impl Write,
    view: &View,
    declaration: &DeclarationView,
) -> io::Result<()> {
    let DeclarationView { line, directive, tokens, idle, decisions } = declaration;
    writeln!(out, "  line {line}: {directive} {}", tokens.join(" "))?;
    for of_rule in decisions.chunk_by(|one, other| one.rule == other.rule) {
        let rule = view.rule(of_rule[0].rule);
        writeln!(out, "    {} {rule}", rule.number)?;
        for ruling in of_rule {
            let noun = if ruling.states.len() == 1 { "state" } else { "states" };
            let states = abridged(ruling.states.iter().map(usize::to_string), " ");
            let outcome = ruling.outcome;
            let tokens = ruling.tokens.join(" ");
            let reason = ruling.reason;
            writeln!(out, "        {outcome} on {tokens} in {noun} {states}: {reason}")?;
        }
    }
    if decisions.is_empty() {
        writeln!(out, "    decides nothing")?;
    } else if !idle.is_empty() {
        writeln!(out, "    decides nothing for {}", idle.join(" "))?;
    }
    Ok(())
}

/// As in a textbook, a reduction stands only under its lookaheads, even if it is the default.
fn row<'a>(state: &StateView<'a>) -> GridRow<'a> {
    let mut cells = HashMap::new();
    for item in &state.items {
        if state.default == Some(item.rule) && item.is_complete {
            let lookaheads = item.lookaheads.iter().flatten();
            cells.extend(lookaheads.map(|&token| (token, format!("r{}", item.rule))));
        }
    }
    for entry in &state.actions {
        let cell = match entry.action {
            ActionView::Shift { state } => format!("s{state}"),
            ActionView::Reduce { rule } => format!("r{rule}"),
            ActionView::Accept => "acc".to_owned(),
            ActionView::Error => "err".to_owned(),
        };
        cells.insert(entry.token, cell);
    }
    for conflict in &state.conflicts {
        let cell = cells.entry(conflict.token).or_default();
        let rivals = conflict.rules.iter().map(|rule| format!("r{rule}"));
        let losers = Vec::from_iter(rivals.filter(|rival| rival != cell));
        cell.extend(losers.iter().flat_map(|loser| ["/", loser]));
    }
    cells.extend(state.gotos.iter().map(|it| (it.symbol, it.state.to_string())));
    (state.number.to_string(), cells)
}

fn write_state(out: &mut impl Write, state: &StateView) -> io::Result<()> {
    writeln!(out, "\nstate {}", state.number)?;
    write_items(out, state)?;
    write_moves(out, state)?;
    for decision in &state.decisions {
        let DecisionView { token, rule, outcome } = decision;
        writeln!(out, "  precedence of rule {rule} and {token}: {outcome}")?;
    }
    for conflict in &state.conflicts {
        writeln!(out, "  {conflict}")?;
    }
    Ok(())
}

fn write_items(out: &mut impl Write, state: &StateView) -> io::Result<()> {
    let bracketed = |tokens: &Option<Vec<&str>>| {
        String::from_iter(tokens.iter().map(|it| format!("  [{}]", it.join(" "))))
    };
    for item in &state.items {
        writeln!(out, "  {item}{}", bracketed(&item.lookaheads))?;
    }
    for added in &state.closure {
        let mut lookaheads = bracketed(&added.lookaheads);
        for item in &added.items {
            writeln!(out, "  + {item}{lookaheads}")?;
            if added.lookaheads.as_ref().is_some_and(|it| it.len() > MAX_LISTED) {
                lookaheads = "  as above".to_owned();
            }
        }
    }
    Ok(())
}

fn write_moves(out: &mut impl Write, state: &StateView) -> io::Result<()> {
    let default = state
        .default
        .map(|rule| ActionEntry { token: DEFAULT, action: ActionView::Reduce { rule } });
    let entries = || state.actions.iter().chain(&default);
    let gotos = state.gotos.iter().map(|goto| goto.symbol);
    let width = columns::width(entries().map(|entry| entry.token).chain(gotos));
    for entry in entries() {
        write!(out, "    {:width$}  ", entry.token)?;
        match entry.action {
            ActionView::Shift { state } => writeln!(out, "shift {state}")?,
            ActionView::Reduce { rule } => writeln!(out, "reduce {rule}")?,
            ActionView::Accept => writeln!(out, "accept")?,
            ActionView::Error => writeln!(out, "error")?,
        }
    }
    for goto in &state.gotos {
        writeln!(out, "    {:width$}  goto {}", goto.symbol, goto.state)?;
    }
    Ok(())
}
