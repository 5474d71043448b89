//! The report to read: counts and conflicts first, then rules, sets and states.

use std::io::{self, Write};

use super::view::{Action, Conflict, Decision, Entry, State, View};
use crate::columns;

const DEFAULT: &str = "$default";

pub fn write(out: &mut impl Write, view: &View) -> io::Result<()> {
    write!(out, "{}", view.counts)?;
    for state in &view.states {
        for conflict in &state.conflicts {
            writeln!(out, "  state {}: {}", state.number, describe(conflict))?;
        }
    }
    write_rules(out, view)?;
    write_sets(out, view)?;
    writeln!(out)?;
    for start in &view.starts {
        writeln!(out, "start {}: state {}", start.symbol, start.state)?;
    }
    view.states.iter().try_for_each(|it| write_state(out, it))
}

fn write_rules(out: &mut impl Write, view: &View) -> io::Result<()> {
    writeln!(out, "\nrules")?;
    let width = view.rules.len().to_string().len();
    for rule in &view.rules {
        let rhs = match &rule.rhs[..] {
            [] => "%empty".to_owned(),
            symbols => symbols.join(" "),
        };
        writeln!(out, "  {:width$} {}: {rhs}", rule.number, rule.lhs)?;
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

fn write_state(out: &mut impl Write, state: &State) -> io::Result<()> {
    writeln!(out, "\nstate {}", state.number)?;
    for item in &state.items {
        write!(out, "  {} {}", item.rule, item.text)?;
        match &item.lookaheads {
            Some(tokens) => writeln!(out, "  [{}]", tokens.join(" "))?,
            None => writeln!(out)?,
        }
    }
    write_moves(out, state)?;
    for decision in &state.decisions {
        let Decision {
            token,
            rule,
            outcome,
        } = decision;
        writeln!(out, "  precedence of rule {rule} and {token}: {outcome}")?;
    }
    for conflict in &state.conflicts {
        writeln!(out, "  {}", describe(conflict))?;
    }
    Ok(())
}

fn write_moves(out: &mut impl Write, state: &State) -> io::Result<()> {
    let default = state.default.map(|rule| Entry {
        token: DEFAULT,
        action: Action::Reduce { rule },
    });
    let entries = || state.actions.iter().chain(&default);
    let gotos = state.gotos.iter().map(|goto| goto.symbol);
    let width = columns::width(entries().map(|entry| entry.token).chain(gotos));
    for entry in entries() {
        write!(out, "    {:width$}  ", entry.token)?;
        match entry.action {
            Action::Shift { state } => writeln!(out, "shift {state}")?,
            Action::Reduce { rule } => writeln!(out, "reduce {rule}")?,
            Action::Accept => writeln!(out, "accept")?,
            Action::Error => writeln!(out, "error")?,
        }
    }
    for goto in &state.gotos {
        writeln!(out, "    {:width$}  goto {}", goto.symbol, goto.state)?;
    }
    Ok(())
}

fn describe(conflict: &Conflict) -> String {
    let shift = conflict.shift.then(|| "shift".to_owned());
    let reductions = conflict.rules.iter().map(|rule| format!("reduce {rule}"));
    let choices: Vec<_> = shift.into_iter().chain(reductions).collect();
    format!("conflict on {}: {}", conflict.token, choices.join(" or "))
}
