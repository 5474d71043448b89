//! `trace`: each step of the parser on some tokens. No action runs, and the first error ends it.

use std::io::{self, Write};

use flm_cli::{failure::Failure, streams};
use yaccgen::{
    Analysis,
    grammar::{Grammar, Symbol, TermId},
    interpret::Interpreter,
    lr::{automaton::StateId, table::Action},
};

use crate::{columns, loaded::Subject, tokens};

/// A line shows only so much of the stack and of the input, so that output is linear in the steps.
const SHOWN: usize = 8;

/// The arguments of `trace`.
#[derive(clap::Args)]
pub struct Trace {
    #[command(flatten)]
    subject: Subject,
    /// The input: names, literals and aliases as in the grammar, with blanks between them
    #[arg(long, allow_hyphen_values = true)]
    tokens: String,
    /// Which of the start symbols to parse [default: the first]
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
}

impl Trace {
    pub fn run(&self) -> Result<(), Failure> {
        let analysis = self.subject.load()?.analysis;
        let run = Run {
            analysis: &analysis,
            start: self.start_state(&analysis.grammar)?,
            input: &tokens::read(&analysis.grammar, &self.tokens)?,
        };
        let (lines, verdict) = run.steps();
        streams::print(|out| {
            write_columns(out, &lines)?;
            match &verdict {
                Ok(rules) => writeln!(out, "accepted: {rules}"),
                Err(cause) => writeln!(out, "rejected: {cause}"),
            }
        })?;
        verdict.map(drop).map_err(|_| Failure::Reported)
    }

    fn start_state(&self, grammar: &Grammar) -> Result<StateId, Failure> {
        let Some(start) = &self.start else {
            return Ok(StateId::new(0));
        };
        let names: Vec<_> = grammar.starts().map(|it| grammar.name(it)).collect();
        let found = names.iter().position(|name| name == start);
        found.map(StateId::new).ok_or_else(|| {
            let names = names.join(", ");
            Failure::Other(format!(
                "`{start}` is not a start symbol; the grammar has {names}"
            ))
        })
    }
}

/// The stack, the input and the action.
type Line = [String; 3];

struct Run<'a> {
    analysis: &'a Analysis,
    start: StateId,
    input: &'a [TermId],
}

impl<'a> Run<'a> {
    fn parser(&self, input: &'a [TermId]) -> Interpreter<'a> {
        let Analysis { grammar, table, .. } = self.analysis;
        Interpreter::new(grammar, table, self.start, input)
    }

    /// A heading and a line for each step; then the rules in order of use, or what went wrong.
    fn steps(&self) -> (Vec<Line>, Result<String, String>) {
        let grammar = &self.analysis.grammar;
        let mut lines = vec![["stack", "input", "action"].map(String::from)];
        let (mut parser, mut rules) = (self.parser(self.input), Vec::new());
        loop {
            let (stack, input) = (self.stack(parser.stack()), self.rest(parser.input()));
            let action = parser.next().unwrap_or(Action::Error);
            lines.push([stack, input, describe(grammar, action)]);
            match action {
                Action::Shift(_) => {}
                Action::Reduce(rule) => rules.push(grammar.rule_number(rule).to_string()),
                Action::Accept => return (lines, Ok(rules.join(" "))),
                Action::Error if parser.has_looped() => {
                    let cause = "the parser would go on for ever without reading";
                    return (lines, Err(cause.to_owned()));
                }
                Action::Error => {
                    let position = self.input.len() - parser.input().len();
                    return (lines, Err(self.complaint(position)));
                }
            }
        }
    }

    /// States, each after the symbol that led to it.
    fn stack(&self, stack: &[StateId]) -> String {
        let hidden = stack.len().saturating_sub(SHOWN);
        let mut words = Vec::from_iter((hidden > 0).then(|| "…".to_owned()));
        for &state in &stack[hidden..] {
            let symbol = self.analysis.automaton.states[state].symbol;
            words.extend(symbol.map(|it| self.analysis.grammar.name(it).to_owned()));
            words.push(state.to_string());
        }
        words.join(" ")
    }

    fn rest(&self, input: &[TermId]) -> String {
        let mut words: Vec<_> = input.iter().take(SHOWN).map(|&it| self.name(it)).collect();
        words.push(if input.len() > SHOWN {
            "…"
        } else {
            self.name(TermId::END)
        });
        words.join(" ")
    }

    fn complaint(&self, position: usize) -> String {
        let found = match self.input.get(position) {
            Some(&token) => format!("{} at token {}", self.name(token), position + 1),
            None => "end of input".to_owned(),
        };
        let terminals = self.analysis.grammar.terminals.indices();
        let expected: Vec<_> = terminals
            .filter(|&it| it != TermId::ERROR && self.can_follow(position, it))
            .map(|it| self.name(it))
            .collect();
        if expected.is_empty() {
            return format!("unexpected {found}");
        }
        format!("unexpected {found}; expected {}", expected.join(", "))
    }

    /// Starts afresh, as the state that finds an error may come after default reductions.
    fn can_follow(&self, position: usize, terminal: TermId) -> bool {
        let input = [&self.input[..position], &[terminal]].concat();
        let steps = self.parser(&input);
        let progress = steps.filter(|it| matches!(it, Action::Shift(_) | Action::Accept));
        progress.take(input.len()).count() == input.len()
    }

    fn name(&self, terminal: TermId) -> &'a str {
        self.analysis.grammar.name(Symbol::Term(terminal))
    }
}

fn describe(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(state) => format!("shift {state}"),
        Action::Reduce(rule) => {
            let (number, text) = (grammar.rule_number(rule), grammar.show_rule(rule, None));
            format!("reduce {number} ({text})")
        }
        Action::Accept => "accept".to_owned(),
        Action::Error => "error".to_owned(),
    }
}

fn write_columns(out: &mut impl Write, lines: &[Line]) -> io::Result<()> {
    let width = |column: usize| columns::width(lines.iter().map(|line| line[column].as_str()));
    let (left, middle) = (width(0), width(1));
    for [stack, input, action] in lines {
        writeln!(out, "{stack:left$}  {input:>middle$}  {action}")?;
    }
    Ok(())
}
