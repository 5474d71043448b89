//! Tells the author about the conflicts that precedence left and `%expect` does not cover.

mod advice;
mod edits;
mod excerpt;
mod groups;
mod message;
pub mod remedy;
mod words;

use flm_gencore::{Diagnostic, Diagnostics, collections::Gather};

pub use self::{advice::fixes, groups::Group, message::title};
use crate::{
    checks::counted,
    counterexample::Finder,
    grammar::Grammar,
    lr::{
        automaton::{Automaton, StateId},
        table::{Conflict, Table},
    },
    options::Options,
    read::TreeMode,
};

/// How many groups of conflicts are explained.
const MAX_SHOWN: usize = 10;

/// Conflicts are warnings. With `%expect` or `%expect-rr` their number is right or an error.
pub(crate) fn report(
    grammar: &Grammar,
    options: &Options,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let surprises = surprises(options, table);
    let groups = groups::group(grammar, automaton, uncovered(options, table));
    // A duplicate alternative is a mistake, and never a choice to accept.
    let may_expect = surprises.is_none()
        && groups.iter().all(|group| remedy::duplicate(grammar, group).is_none());
    let (shown, hidden) = groups.split_at(groups.len().min(MAX_SHOWN));
    let mut finder = None;
    for (place, group) in shown.iter().enumerate() {
        let finder = finder.get_or_insert_with(|| Finder::new(grammar, automaton));
        let example = finder.explain(group.state, &group.example);
        let mut warning = message::warning(grammar, group, &example, options.glr.is_some());
        for fix in edits::of(grammar, group, &remedy::remedy(grammar, group, &example)) {
            warning = warning.with_fix(fix);
        }
        if let TreeMode::Declared(_) = options.tree {
            let help = advice::inlining_in_a_tree(grammar, group, &example);
            warning = help.into_iter().fold(warning, Diagnostic::with_help);
        }
        if options.glr.is_none() && options.tree == TreeMode::Off {
            warning = advice::glr(grammar, group, &example)
                .into_iter()
                .fold(warning, Diagnostic::with_help);
        }
        if place + 1 == groups.len() && may_expect {
            warning = warning.with_help(how_to_expect(options, table));
        }
        diagnostics.push(warning);
    }
    if !hidden.is_empty() {
        let count = hidden.iter().map(|group| group.count).sum();
        let mut rest =
            Diagnostic::warning(format!("{} not shown", counted(count, "more conflict")))
                .with_help("`yaccgen report` lists them all");
        if may_expect {
            rest = rest.with_help(how_to_expect(options, table));
        }
        diagnostics.push(rest);
    }
    for error in surprises.into_iter().flatten() {
        diagnostics.push(error);
    }
}

/// All conflicts by their causes, also those that `%expect` covers.
pub fn all_groups(grammar: &Grammar, automaton: &Automaton, table: &Table) -> Vec<Group> {
    groups::group(grammar, automaton, uncovered(&Options::default(), table))
}

/// The conflicts whose kind is not declared with its right count. One between a shift and several
/// rules is of both kinds, and comes as two.
fn uncovered(options: &Options, table: &Table) -> impl Iterator<Item = (StateId, Conflict)> {
    let covers = |declared: Option<(usize, _)>, found| declared.is_some_and(|it| it.0 == found);
    let shifts = !covers(options.expected_shift_reduce, table.shift_reduce_conflicts());
    let reductions = !covers(options.expected_reduce_reduce, table.reduce_reduce_conflicts());
    table.conflicts().flat_map(move |(state, conflict)| {
        let with_shift = (shifts && conflict.can_shift)
            .then(|| Conflict { rules: vec![conflict.rules[0]], ..*conflict });
        let among_rules = (reductions && conflict.rules.len() > 1)
            .then(|| Conflict { can_shift: false, ..conflict.clone() });
        with_shift.into_iter().chain(among_rules).map(move |part| (state, part))
    })
}

fn how_to_expect(options: &Options, table: &Table) -> String {
    let lines = match (table.shift_reduce_conflicts(), table.reduce_reduce_conflicts()) {
        (shifts, 0) => format!("`%expect {shifts}`"),
        (0, reductions) => format!("`%expect-rr {reductions}`"),
        (shifts, reductions) => format!("`%expect {shifts}` and `%expect-rr {reductions}`"),
    };
    match options.glr {
        Some(_) => format!("to leave every conflict to the GLR parser, declare {lines}"),
        None => format!("to accept the parser's choice in every conflict, declare {lines}"),
    }
}

/// An error for each count that is not as declared, if any is declared. As in bison, declaring one
/// kind means that there are none of the other.
fn surprises(options: &Options, table: &Table) -> Option<Vec<Diagnostic>> {
    let shifts = options.expected_shift_reduce;
    let reductions = options.expected_reduce_reduce;
    let (_, declaration) = shifts.or(reductions)?;
    let kinds = [
        ("shift/reduce conflict", "%expect", shifts, table.shift_reduce_conflicts()),
        ("reduce/reduce conflict", "%expect-rr", reductions, table.reduce_reduce_conflicts()),
    ];
    let errors = kinds.into_iter().filter_map(|(kind, directive, declared, found)| {
        let (expected, span) = declared.unwrap_or((0, declaration));
        (found != expected).then(|| {
            Diagnostic::error(format!("{} found, {expected} expected", counted(found, kind)))
                .at(span, "")
                .with_help(format!("if that is as it should be, write `{directive} {found}`"))
        })
    });
    Some(errors.gather())
}
