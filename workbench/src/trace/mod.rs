//! Each step of the parser on some tokens. No action runs, and the first error ends it.

mod bottom_up;
mod instances;
mod run;
pub(crate) mod tokens;
mod top_down;
mod tree;

use std::io::{self, Write};

use yaccgen::grammar::Grammar;

use self::{
    bottom_up::BottomUp,
    instances::Instances,
    run::{ParserRun, TraceLine},
    top_down::TopDown,
    tree::{RuleOrder, Tree},
};
use crate::{
    columns,
    ll1::Predictor,
    subject::{Construction, Subject},
};

/// A finished run of a parser.
pub struct Trace<'a> {
    grammar: &'a Grammar,
    run: ParserRun,
    order: RuleOrder,
    /// Of an attribute grammar's tree, if the tokens are accepted.
    instances: Option<Instances<'a>>,
}

impl<'a> Trace<'a> {
    /// Parses `tokens`, which are spelled as in the grammar, as `start` or as the first start
    /// symbol. The error says what is wrong with these arguments; rejected input is a trace too.
    pub fn new(subject: &'a Subject, start: Option<&str>, tokens: &str) -> Result<Self, String> {
        let grammar = subject.grammar();
        let start = start.map_or(Ok(0), |name| place_among_starts(grammar, name))?;
        let input = tokens::read(grammar, tokens)?;
        let (run, order) = match &subject.construction {
            Construction::Lr(analysis) => {
                let run = ParserRun::of(grammar, &BottomUp::new(analysis, start), &input);
                (run, RuleOrder::RightmostReversed)
            }
            Construction::Ll1(_) => {
                let run =
                    ParserRun::of(grammar, &TopDown::new(&Predictor::new(grammar), start), &input);
                (run, RuleOrder::Leftmost)
            }
        };
        let instances = (subject.attribute_grammar().zip(run.outcome.as_ref().ok()))
            .map(|(model, rules)| Instances::of(model, &Tree::new(grammar, rules, order)));
        Ok(Self { grammar, run, order, instances })
    }

    /// Whether an attribute instance of the tree depends on itself.
    pub fn has_cycle(&self) -> bool {
        self.instances.as_ref().is_some_and(Instances::has_cycle)
    }

    pub fn is_accepted(&self) -> bool {
        self.run.outcome.is_ok()
    }

    /// Writes the steps, the parse tree if it is wanted, the attribute instances, and a last
    /// line with the outcome.
    pub fn write(&self, out: &mut impl Write, with_tree: bool) -> io::Result<()> {
        write_columns(out, &self.run.lines)?;
        let rules = match &self.run.outcome {
            Ok(rules) => rules,
            Err(cause) => return writeln!(out, "rejected: {cause}"),
        };
        if with_tree {
            writeln!(out, "\n{}", Tree::new(self.grammar, rules, self.order))?;
        }
        if let Some(instances) = &self.instances {
            write!(out, "{}", if with_tree { "" } else { "\n" })?;
            instances.write(out)?;
        }
        let numbers = rules.iter().map(|&it| self.grammar.rule_number(it).to_string());
        writeln!(out, "accepted: {}", Vec::from_iter(numbers).join(" "))
    }
}

pub(crate) fn place_among_starts(grammar: &Grammar, start: &str) -> Result<usize, String> {
    let names: Vec<_> = grammar.starts().map(|it| grammar.name(it)).collect();
    let place = names.iter().position(|&name| name == start);
    place.ok_or_else(|| {
        format!("`{start}` is not a start symbol; the grammar has {}", names.join(", "))
    })
}

fn write_columns(out: &mut impl Write, lines: &[TraceLine]) -> io::Result<()> {
    let width = |column: usize| columns::width(lines.iter().map(|line| line[column].as_str()));
    let left = width(0);
    let middle = width(1);
    for [stack, input, action] in lines {
        writeln!(out, "{stack:left$}  {input:>middle$}  {action}")?;
    }
    Ok(())
}
