//! Runs a parser of either kind to its end, and puts each step into words.

use yaccgen::{
    grammar::{Grammar, NontermId, RuleId, TermId},
    lr::automaton::StateId,
};

/// A line shows only so much of the stack and of the input, so that output is linear in the steps.
pub const SHOWN: usize = 8;
/// A grammar of thirty lines can take a billion steps to derive the empty string.
const FREE_STEPS: usize = 1_000_000;
/// Long input earns more, so that its length alone never ends a trace.
const STEPS_PER_TOKEN: usize = 100;

/// The stack, the input and the action.
pub type Line = [String; 3];

pub trait Parser {
    fn begin<'a>(&'a self, input: &'a [TermId]) -> impl Configuration;
}

/// A parser on its way through some input.
pub trait Configuration {
    /// At most [`SHOWN`] entries from the top.
    fn stack(&self) -> String;
    fn unread(&self) -> &[TermId];
    fn step(&mut self) -> Step;
}

#[derive(Clone, Copy)]
pub enum Step {
    Shift(StateId),
    Reduce(RuleId),
    Match(TermId),
    Predict(RuleId),
    Accept,
    Error(Fault),
}

#[derive(Clone, Copy)]
pub enum Fault {
    UnexpectedToken,
    EndlessReductions,
    EndlessPrediction(NontermId),
}

pub struct Run {
    /// A heading, and a line for each step.
    pub lines: Vec<Line>,
    /// The rules in order of use, or what went wrong.
    pub outcome: Result<Vec<RuleId>, String>,
}

impl Run {
    pub fn of(grammar: &Grammar, parser: &impl Parser, input: &[TermId]) -> Self {
        let mut lines = vec![["stack", "input", "action"].map(String::from)];
        let (mut now, mut rules) = (parser.begin(input), Vec::new());
        let outcome = loop {
            let limit = step_limit(input.len() - now.unread().len());
            if lines.len() > limit {
                break Err(format!("the trace ends after {limit} steps"));
            }
            let (stack, unread) = (now.stack(), show_input(grammar, now.unread()));
            let step = now.step();
            lines.push([stack, unread, describe(grammar, step)]);
            match step {
                Step::Shift(_) | Step::Match(_) => {}
                Step::Reduce(rule) | Step::Predict(rule) => rules.push(rule),
                Step::Accept => break Ok(rules),
                Step::Error(fault) => {
                    let (read, unread) = input.split_at(input.len() - now.unread().len());
                    break Err(match fault {
                        Fault::UnexpectedToken => complaint(grammar, parser, read, unread),
                        Fault::EndlessReductions => {
                            "the parser would go on for ever without reading".to_owned()
                        }
                        Fault::EndlessPrediction(nonterminal) => format!(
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

fn describe(grammar: &Grammar, step: Step) -> String {
    let rule = |id| format!("{} ({})", grammar.rule_number(id), grammar.show_rule(id, None));
    match step {
        Step::Shift(state) => format!("shift {state}"),
        Step::Reduce(id) => format!("reduce {}", rule(id)),
        Step::Match(token) => format!("match {}", name(grammar, token)),
        Step::Predict(id) => format!("predict {}", rule(id)),
        Step::Accept => "accept".to_owned(),
        Step::Error(_) => "error".to_owned(),
    }
}

fn complaint(
    grammar: &Grammar,
    parser: &impl Parser,
    read: &[TermId],
    unread: &[TermId],
) -> String {
    let found = match unread.first() {
        Some(&token) => format!("{} at token {}", name(grammar, token), read.len() + 1),
        None => "end of input".to_owned(),
    };
    let expected: Vec<_> = (grammar.terminals.indices())
        .filter(|&it| it != TermId::ERROR && reads_all(parser, &[read, &[it]].concat()))
        .map(|it| name(grammar, it))
        .collect();
    if expected.is_empty() {
        return format!("unexpected {found}");
    }
    format!("unexpected {found}; expected {}", expected.join(", "))
}

/// Starts afresh, as an error may be found only after rules that the wrong token has set off.
fn reads_all(parser: &impl Parser, input: &[TermId]) -> bool {
    let mut now = parser.begin(input);
    for _ in 0..step_limit(input.len()) {
        match now.step() {
            Step::Accept => return true,
            Step::Error(_) => return false,
            _ if now.unread().is_empty() => return true,
            _ => {}
        }
    }
    false
}

fn name(grammar: &Grammar, token: TermId) -> &str {
    &grammar.terminals[token].name
}
