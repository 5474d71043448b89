//! Runs a parser of either kind to its end, and puts each step into words.

use yaccgen::{
    grammar::{Grammar, NontermId, RuleId, TermId},
    lr::automaton::StateId,
};

/// A line shows only so much of the stack and of the input, so that output is linear in the steps.
pub const SHOWN: usize = 8;
/// The limit on the steps of a trace. A grammar of thirty lines can take
/// a billion steps to derive the empty string.
const FREE_STEPS: usize = 1_000_000;
/// Each token that is read raises the limit, so that long input alone never ends a trace.
const STEPS_PER_TOKEN: usize = 100;

/// The stack, the input and the action.
pub type TraceLine = [String; 3];

pub trait TracedParser {
    fn begin<'a>(&'a self, input: &'a [TermId]) -> impl Configuration;
}

/// A parser on its way through some input.
pub trait Configuration {
    /// At most [`SHOWN`] entries from the top.
    fn stack(&self) -> String;
    fn unread(&self) -> &[TermId];
    fn step(&mut self) -> TraceStep;
}

#[derive(Clone, Copy)]
pub enum TraceStep {
    Shift(StateId),
    Reduce(RuleId),
    Match(TermId),
    Predict(RuleId),
    Accept,
    Error(TraceFault),
}

#[derive(Clone, Copy)]
pub enum TraceFault {
    UnexpectedToken,
    EndlessReductions,
    EndlessPrediction(NontermId),
}

pub struct ParserRun {
    /// A heading, and a line for each step.
    pub lines: Vec<TraceLine>,
    /// The rules in order of use, or what went wrong.
    pub outcome: Result<Vec<RuleId>, String>,
}

impl ParserRun {
    pub fn of(grammar: &Grammar, parser: &impl TracedParser, input: &[TermId]) -> Self {
        let mut lines = vec![["stack", "input", "action"].map(String::from)];
        let mut now = parser.begin(input);
        let mut rules = Vec::new();
        let outcome = loop {
            let limit = step_limit(input.len() - now.unread().len());
            if lines.len() > limit {
                break Err(format!("the trace ends after {limit} steps"));
            }
            let stack = now.stack();
            let unread = show_input(grammar, now.unread());
            let step = now.step();
            lines.push([stack, unread, describe(grammar, step)]);
            match step {
                TraceStep::Shift(_) | TraceStep::Match(_) => {}
                TraceStep::Reduce(rule) | TraceStep::Predict(rule) => rules.push(rule),
                TraceStep::Accept => break Ok(rules),
                TraceStep::Error(fault) => {
                    let (read, unread) = input.split_at(input.len() - now.unread().len());
                    break Err(match fault {
                        TraceFault::UnexpectedToken => complaint(grammar, parser, read, unread),
                        TraceFault::EndlessReductions => {
                            "the parser would go on for ever without reading".to_owned()
                        }
                        TraceFault::EndlessPrediction(nonterminal) => format!(
                            "left recursion: the parser would predict `{}` for ever without reading",
                            grammar.nonterminals[nonterminal].name
                        ),
                    });
                }
            }
        };
        Self { lines, outcome }
    }
}

fn step_limit(tokens_read: usize) -> usize {
    FREE_STEPS + STEPS_PER_TOKEN * tokens_read
}

fn show_input(grammar: &Grammar, input: &[TermId]) -> String {
    let shown = input.iter().take(SHOWN);
    let mut words: Vec<_> = shown.map(|&it| name(grammar, it)).collect();
    words.push(if input.len() > SHOWN { "…" } else { name(grammar, TermId::END) });
    words.join(" ")
}

fn describe(grammar: &Grammar, step: TraceStep) -> String {
    let rule = |id| format!("{} ({})", grammar.rule_number(id), grammar.show_rule(id, None));
    match step {
        TraceStep::Shift(state) => format!("shift {state}"),
        TraceStep::Reduce(id) => format!("reduce {}", rule(id)),
        TraceStep::Match(token) => format!("match {}", name(grammar, token)),
        TraceStep::Predict(id) => format!("predict {}", rule(id)),
        TraceStep::Accept => "accept".to_owned(),
        TraceStep::Error(_) => "error".to_owned(),
    }
}

fn complaint(
    grammar: &Grammar,
    parser: &impl TracedParser,
    read: &[TermId],
    unread: &[TermId],
) -> String {
    let found = match unread.first() {
        Some(&token) => format!("{} at token {}", name(grammar, token), read.len() + 1),
        None => "end of input".to_owned(),
    };
    let expected: Vec<_> = grammar
        .terminals
        .indices()
        .filter(|&it| it != TermId::ERROR && reads_all(parser, &[read, &[it]].concat()))
        .map(|it| name(grammar, it))
        .collect();
    if expected.is_empty() {
        return format!("unexpected {found}");
    }
    format!("unexpected {found}; expected {}", expected.join(", "))
}

/// Whether the parser reads `input` without an error. It starts from the beginning: by the time an
/// error is found, the wrong token may have caused reductions or predictions that others would not.
fn reads_all(parser: &impl TracedParser, input: &[TermId]) -> bool {
    let mut now = parser.begin(input);
    for _ in 0..step_limit(input.len()) {
        match now.step() {
            TraceStep::Accept => return true,
            TraceStep::Error(_) => return false,
            _ if now.unread().is_empty() => return true,
            _ => {}
        }
    }
    false
}

fn name(grammar: &Grammar, token: TermId) -> &str {
    &grammar.terminals[token].name
}
