//! The warning about endless runs, and the interpreter's own guard, against running the table.

use std::collections::{HashSet, VecDeque};

use flm_gencore::{SourceFile, code::Language};
use yaccgen::{
    Analysis, FrontEnd, Purpose,
    grammar::TermId,
    interpret::Interpreter,
    lr::{automaton::StateId, table::Action},
    options::Algorithm,
};

use crate::random::{Features, analyse, inputs, specs, warns};

/// Far more than these grammars need between two tokens, unless they never stop.
const MAX_STEPS: usize = 2000;

enum Run {
    Reads(Vec<StateId>),
    Ends,
    Endless,
}

fn run(Analysis { grammar, table, .. }: &Analysis, mut stack: Vec<StateId>, token: TermId) -> Run {
    for _ in 0..MAX_STEPS {
        match table.rows[stack[stack.len() - 1]].action(token) {
            Action::Shift(state) => {
                stack.push(state);
                if token != TermId::END {
                    return Run::Reads(stack);
                }
            }
            Action::Reduce(rule) => {
                let rule = &grammar.rules[rule];
                stack.truncate(stack.len() - rule.rhs.len());
                stack.push(table.rows[stack[stack.len() - 1]].goto(rule.lhs).unwrap());
            }
            Action::Accept | Action::Error => return Run::Ends,
        }
    }
    Run::Endless
}

/// Tries ever longer inputs, as long as they leave something new in the top `window` states.
fn some_input_loops(analysis: &Analysis, window: usize, spec: &str) -> bool {
    let grammar = &analysis.grammar;
    let start = StateId::new(0);
    let mut seen = HashSet::new();
    let mut pending = VecDeque::from([(Vec::new(), vec![start])]);
    while let Some((input, stack)) = pending.pop_front() {
        for token in grammar.terminals.indices() {
            let mut input = input.clone();
            input.extend(Some(token).filter(|&token| token != TermId::END));
            let outcome = run(analysis, stack.clone(), token);
            if let Run::Reads(stack) = outcome {
                if seen.insert(stack[stack.len().saturating_sub(window)..].to_vec()) {
                    pending.push_back((input, stack));
                }
                continue;
            }
            let mut interpreter = Interpreter::new(grammar, &analysis.table, start, &input);
            interpreter.run();
            let is_endless = matches!(outcome, Run::Endless);
            assert_eq!(interpreter.has_looped(), is_endless, "{input:?} in\n{spec}");
            if is_endless {
                return true;
            }
        }
    }
    false
}

#[test]
fn a_loop_is_reported_exactly_if_some_input_runs_into_it() {
    let mut looping = 0;
    let all = specs(400, Features::Precedence).chain(specs(400, Features::EndMarker));
    for (spec, algorithm) in all.zip(Algorithm::ALL.into_iter().cycle()) {
        let analysis = analyse(&spec, algorithm);
        let is_reported = warns(&analysis, "loop for ever");
        let widest = if is_reported { 8 } else { 2 };
        let loops = (2..=widest).any(|window| some_input_loops(&analysis, window, &spec));
        assert_eq!(is_reported, loops, "{algorithm:?}\n{spec}");
        looping += usize::from(loops);
    }
    assert!(looping >= 20, "only {looping} parsers loop");
}

#[test]
fn a_generated_parser_gives_an_error_where_it_would_loop_and_is_the_same_elsewhere() {
    let mut loops = 0;
    for spec in specs(200, Features::Precedence).chain(specs(200, Features::EndMarker)) {
        let original = analyse(&spec, Algorithm::Lalr);
        if !warns(&original, "loop for ever") {
            continue;
        }
        let front_end = FrontEnd::new(&SourceFile::new("random.y", &spec), Language::C);
        let generated = front_end.analyse(Some(Algorithm::Lalr), Purpose::Generate).unwrap();
        let alphabet: Vec<_> = original.grammar.terminals.indices().skip(2).collect();
        for input in inputs(&alphabet, 3) {
            let [(before, did_loop), (after, does_loop)] = [&original, &generated].map(|it| {
                let mut parser = Interpreter::new(&it.grammar, &it.table, StateId::new(0), &input);
                (parser.run(), parser.has_looped())
            });
            assert!(!does_loop, "{input:?} in\n{spec}");
            assert!(if did_loop { !after.1 } else { before == after }, "{input:?} in\n{spec}");
            loops += usize::from(did_loop);
        }
    }
    assert!(loops >= 50, "only {loops} inputs loop");
}
