//! Runs the C parser that bison generates beside yaccgen's interpreter, up to the first error.

use std::{fs, process::Command};

use flm_test_peers::run;
use tempfile::TempDir;
use yaccgen::{Analysis, grammar::TermId, interpret::Interpreter, lr::automaton::StateId};

use crate::{Outcome, bison, isomorphism::same};

/// A settled conflict can make a parser reduce for ever.
const MAX_REDUCTIONS: usize = 500;
const ENDLESS: &str = "endless";

const PROLOGUE: &str = "%{
static int yylex(void);
static void yyerror(const char *message);
static void report(int rule);
%}
";

/// The number of inputs, if both parsers reduce the same rules and end alike on each.
pub fn check(grammar: &str, ours: &Analysis, inputs: &[Vec<u8>]) -> Outcome<usize> {
    let folder = TempDir::new()?;
    let source = format!("{PROLOGUE}{grammar}%%\n{}", include_str!("driver.c"));
    fs::write(folder.path().join("parser.y"), source)?;
    run(bison::command(&folder, Some(ours.options.algorithm)).args(["-oparser.c", "parser.y"]))?;
    run(Command::new("gcc")
        .arg(format!("-DMAX_REDUCTIONS={MAX_REDUCTIONS}"))
        .args(["-o", "parser", "parser.c"])
        .current_dir(&folder))?;
    let texts: Vec<_> = inputs.iter().map(|it| it.escape_ascii().to_string()).collect();
    let printed = run(Command::new(folder.path().join("parser")).args(&texts))?;
    same("runs", inputs.len(), printed.lines().count())?;
    for (text, theirs) in texts.iter().zip(printed.lines()) {
        let theirs = if theirs.ends_with(ENDLESS) { ENDLESS } else { theirs };
        same(&format!("on {text:?}"), &*interpret(ours, text), theirs)?;
    }
    Ok(inputs.len())
}

/// The line that `driver.c` should print. Of an endless run only the last word counts.
fn interpret(ours: &Analysis, text: &str) -> String {
    let Analysis { grammar, table, .. } = ours;
    let terminal = |letter| {
        let name = format!("'{letter}'");
        let mut all = grammar.terminals.indices();
        all.find(|&it| grammar.terminals[it].name == name).unwrap_or(TermId::UNKNOWN)
    };
    let input: Vec<_> = text.chars().map(terminal).collect();
    let mut parser = Interpreter::new(grammar, table, StateId::new(0), &input);
    let (rules, accepted) = parser.run();
    if parser.has_looped() || rules.len() > MAX_REDUCTIONS {
        return ENDLESS.into();
    }
    let number = |&rule| format!("{} ", grammar.rule_number(rule));
    rules.iter().map(number).collect::<String>() + if accepted { "accepted" } else { "rejected" }
}
