//! Generated parsers do what the interpreter does: the same reductions on the same values and spans,
//! and the same errors.

use flm_gencore::{SourceFile, code::Language};
use flm_support::{Error, ErrorKind, Span};
use test_parsers::{
    journal::Journal,
    sentences::Deriver,
    subjects::{Subject, span_of, subjects},
};
use yaccgen::{
    Analysis,
    grammar::{Symbol, TermId},
    interpret::Interpreter,
    lr::{automaton::StateId, table::Action},
};

fn interpreter<'a>(analysis: &'a Analysis, input: &'a [TermId]) -> Interpreter<'a> {
    Interpreter::new(&analysis.grammar, &analysis.table, StateId::new(0), input)
}

/// By definition: from the first token to the last, or else empty where the previous token ends.
fn span_over(tokens: &std::ops::Range<usize>) -> Span {
    let end = tokens.end.checked_sub(1).map_or(0, |last| span_of(last).end);
    Span::new(if tokens.is_empty() { end } else { span_of(tokens.start).start }, end)
}

/// Checks the journal step by step. Returns the index of the offending token, if there is one.
fn check_actions(
    source: &SourceFile,
    analysis: &Analysis,
    input: &[TermId],
    journal: &Journal,
) -> Option<usize> {
    let mut stack = Vec::new();
    let mut shifted = 0;
    let mut reduced = 0;
    let mut offender = None;
    for action in interpreter(analysis, input) {
        match action {
            Action::Shift(_) => {
                stack.push((shifted, shifted..shifted + 1));
                shifted += 1;
            }
            Action::Reduce(rule) => {
                let rule = &analysis.grammar.rules[rule];
                let entry = &journal.0[reduced];
                let symbols = stack.split_off(stack.len() - rule.rhs.len());
                let tokens = symbols.first().map_or(shifted, |(_, tokens)| tokens.start)..shifted;
                assert_eq!(entry.line, source.position(rule.span.start).line);
                for &(at, serial) in entry.values.iter().filter(|(_, serial)| serial.is_some()) {
                    assert_eq!(serial, Some(symbols[at - 1].0));
                }
                for &(at, span) in &entry.spans {
                    assert_eq!(span, span_over(if at == 0 { &tokens } else { &symbols[at - 1].1 }));
                }
                stack.push((Journal::FIRST_SERIAL + reduced, tokens));
                reduced += 1;
            }
            Action::Accept => {}
            Action::Error => offender = Some(shifted),
        }
    }
    assert_eq!(reduced, journal.0.len());
    offender
}

/// The tokens that can follow `prefix`, found by trying each from the start.
fn try_every_token<'a>(analysis: &'a Analysis, prefix: &[TermId]) -> Vec<&'a str> {
    let tokens = analysis.grammar.terminals.enumerated().filter(|&(id, _)| id > TermId::UNKNOWN);
    let shiftable = tokens.filter(|&(id, _)| {
        let input = [prefix, &[id]].concat();
        interpreter(analysis, &input).filter(|action| matches!(action, Action::Shift(_))).count()
            == input.len()
    });
    let end = interpreter(analysis, prefix).run().1.then_some("end of input");
    shiftable.map(|(_, terminal)| terminal.name.as_str()).chain(end).collect()
}

/// If one repair was all it took, then making it in the input gives a sentence.
fn check_repair(analysis: &Analysis, input: &[TermId], at: usize, errors: &[Error]) {
    let ErrorKind::Syntax { expected, repair, .. } = errors[0].kind() else { panic!("{errors:?}") };
    assert_eq!(*expected, try_every_token(analysis, &input[..at]));
    if let Some(repair) = repair.as_ref().filter(|repair| {
        errors.len() == 1
            && !analysis
                .automaton
                .states
                .iter()
                .any(|state| state.symbol == Some(Symbol::Term(TermId::ERROR)))
            && !repair.removes_previous()
    }) {
        let terminals = &analysis.grammar.terminals;
        let inserted = repair
            .inserted()
            .iter()
            .map(|&name| terminals.indices().find(|&id| terminals[id].name == name).unwrap());
        let mut repaired = input.to_vec();
        repaired.splice(at..at + repair.deleted(), inserted);
        assert!(interpreter(analysis, &repaired).run().1, "{repair}");
    }
}

fn check(subject: &Subject, random: &mut fastrand::Rng, verdicts: &mut [usize; 2]) {
    let source = SourceFile::new("", subject.spec);
    let analysis = yaccgen::analyse(&source, Language::Rust).unwrap();
    let deriver = Deriver::new(&analysis.grammar);
    for _ in 0..200 {
        let input = deriver.near_sentence(random);
        let names: Vec<&str> = input
            .iter()
            .map(|&terminal| analysis.grammar.terminals[terminal].name.as_str())
            .collect();
        println!("{names:?}");
        let mut journal = Journal::default();
        let result = (subject.parse)(&names, &mut journal);
        let offender = check_actions(&source, &analysis, &input, &journal);
        verdicts[usize::from(offender.is_some())] += 1;
        assert_eq!(result.is_err(), offender.is_some());
        let (has_value, errors) = (subject.parse_recovering)(&names, &mut Journal::default());
        assert_eq!(errors.first().map(Error::span), result.as_ref().err().map(Error::span));
        assert!(has_value || !errors.is_empty());
        if let Some(at) = offender {
            check_repair(&analysis, &input, at, &errors);
        }

        if let (Err(error), Some(at)) = (result, offender) {
            let ErrorKind::Syntax { expected, .. } = error.kind() else { panic!("{error}") };
            assert_eq!(*expected, try_every_token(&analysis, &input[..at]));
            assert_eq!(error.span(), span_over(&(at..input.len().min(at + 1))));
        }
    }
}

#[test]
fn generated_parsers_agree_with_the_interpreter() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut verdicts = [0; 2];
    for subject in subjects() {
        println!("{}", subject.spec);
        check(&subject, &mut random, &mut verdicts);
    }
    assert!(verdicts.iter().all(|&count| count > 500), "accepted and rejected: {verdicts:?}");
}
