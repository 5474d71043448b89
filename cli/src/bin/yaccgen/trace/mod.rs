//! `trace`: each step of the parser on some tokens. No action runs, and the first error ends it.

mod bottom_up;
mod run;
mod tokens;
mod top_down;
mod tree;

use std::io::{self, Write};

use flm_cli::{failure::Failure, streams};
use yaccgen::grammar::Grammar;

use self::{
    bottom_up::BottomUp,
    run::{Line, Run},
    top_down::TopDown,
    tree::Tree,
};
use crate::{
    columns,
    ll1::Predictor,
    loaded::{Direction, Loaded, Subject},
};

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
    /// Also draw the parse tree, if the tokens are accepted
    #[arg(long)]
    tree: bool,
}

impl Trace {
    pub fn run(&self) -> Result<(), Failure> {
        let loaded = self.subject.load()?;
        let grammar = &loaded.analysis.grammar;
        let Run { lines, outcome } = self.parse(&loaded)?;
        streams::print(|out| {
            write_columns(out, &lines)?;
            let rules = match &outcome {
                Ok(rules) => rules,
                Err(cause) => return writeln!(out, "rejected: {cause}"),
            };
            if self.tree {
                writeln!(out, "\n{}", Tree::new(grammar, rules, &loaded.direction))?;
            }
            let numbers = rules.iter().map(|&it| grammar.rule_number(it).to_string());
            writeln!(out, "accepted: {}", Vec::from_iter(numbers).join(" "))
        })?;
        outcome.map(drop).map_err(|_| Failure::Reported)
    }

    fn parse(&self, loaded: &Loaded) -> Result<Run, Failure> {
        let grammar = &loaded.analysis.grammar;
        let (start, input) = (self.start(grammar)?, tokens::read(grammar, &self.tokens)?);
        Ok(match loaded.direction {
            Direction::BottomUp => {
                Run::of(grammar, &BottomUp::new(&loaded.analysis, start), &input)
            }
            Direction::TopDown { .. } => {
                let parser = TopDown::new(&Predictor::new(grammar), start);
                Run::of(grammar, &parser, &input)
            }
        })
    }

    /// Its place among the start symbols.
    fn start(&self, grammar: &Grammar) -> Result<usize, Failure> {
        let Some(start) = &self.start else {
            return Ok(0);
        };
        let names: Vec<_> = grammar.starts().map(|it| grammar.name(it)).collect();
        names.iter().position(|name| name == start).ok_or_else(|| {
            let names = names.join(", ");
            Failure::Other(format!("`{start}` is not a start symbol; the grammar has {names}"))
        })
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
