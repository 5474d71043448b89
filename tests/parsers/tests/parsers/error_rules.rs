//! Generated parsers recover by `error` rules as POSIX describes it for yacc.

use flm_gencore::{SourceFile, code::Language};
use test_parsers::{
    journal::Journal,
    sentences::Deriver,
    subjects::{span_of, subjects},
};
use yaccgen::{
    Analysis,
    grammar::TermId,
    lr::{automaton::StateId, table::Action},
};

#[derive(Debug, Default, PartialEq)]
struct Run {
    /// The line of each rule that was reduced.
    lines: Vec<usize>,
    /// Where each reported error ends.
    errors: Vec<usize>,
    accepted: bool,
}

/// `None` where no state can shift `error`: there yacc gives up, and we repair.
fn yacc(source: &SourceFile, analysis: &Analysis, input: &[TermId]) -> Option<Run> {
    let rows = &analysis.table.rows;
    let mut run = Run::default();
    let mut stack = vec![StateId::new(0)];
    let mut at = 0;
    let mut quiet = 0u8;
    loop {
        match rows[*stack.last()?].action(input.get(at).copied().unwrap_or(TermId::END)) {
            Action::Shift(state) => {
                stack.push(state);
                (at, quiet) = (at + 1, quiet.saturating_sub(1));
            }
            Action::Reduce(rule) => {
                let rule = &analysis.grammar.rules[rule];
                stack.truncate(stack.len() - rule.rhs.len());
                stack.push(rows[*stack.last()?].goto(rule.lhs)?);
                run.lines.push(source.position(rule.span.start).line);
            }
            Action::Accept => {
                return Some(Run { accepted: true, ..run });
            }
            Action::Error => {
                let target = loop {
                    match rows[*stack.last()?].action(TermId::ERROR) {
                        Action::Shift(target) => break target,
                        _ => stack.pop(),
                    };
                };
                match quiet {
                    0 => run.errors.push(
                        input.len().min(at + 1).checked_sub(1).map_or(0, |last| span_of(last).end),
                    ),
                    3 if at == input.len() => return Some(run),
                    3 => at += 1,
                    _ => {}
                }
                stack.push(target);
                quiet = 3;
            }
        }
    }
}

#[test]
fn recovery_follows_yacc() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut recovered = 0;
    for subject in subjects().into_iter().filter(|subject| subject.spec.contains("error")) {
        let source = SourceFile::new("", subject.spec);
        let analysis = yaccgen::analyse(&source, Language::Rust).unwrap();
        let deriver = Deriver::new(&analysis.grammar);
        for _ in 0..300 {
            let input = deriver.near_sentence(&mut random);
            let Some(expected) = yacc(&source, &analysis, &input) else {
                continue;
            };
            let names: Vec<&str> = input
                .iter()
                .map(|&terminal| analysis.grammar.terminals[terminal].name.as_str())
                .collect();
            let mut journal = Journal::default();
            let (accepted, errors) = (subject.parse_recovering)(&names, &mut journal);
            let lines = journal.0.iter().map(|entry| entry.line).collect();
            let errors = errors.iter().map(|error| error.span().end).collect();
            assert_eq!(Run { lines, errors, accepted }, expected, "{names:?}\n{}", subject.spec);
            recovered += usize::from(accepted && !expected.errors.is_empty());
        }
    }
    assert!(recovered > 200, "only {recovered} runs recovered");
}
