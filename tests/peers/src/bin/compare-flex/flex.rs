//! Builds and runs a spec with flex and gcc, in a folder that is removed afterwards.

use std::{fs, process::Command};

use flm_test_peers::{Outcome, run};
use flm_test_scanner_model::{Action, Effect, Match, Rejects, Spec, condition_name};
use tempfile::TempDir;

const PROLOGUE: &str = "%option noyywrap
%{
static int run_actions;
static void report(int rule, int yields);
static void consume(void);
#define ECHO do { report(0, 1); consume(); } while (0)
%}
";

/// Whether rules switch conditions, skip and reject as the spec says, or all just report their match.
#[derive(Clone, Copy)]
pub enum Actions {
    Ignore,
    Run,
}

/// A compiled scanner with its inputs.
pub struct Scanner(TempDir);

pub fn version() -> Outcome<String> {
    Ok(run(Command::new("flex").arg("--version"))?.trim().into())
}

impl Scanner {
    pub fn build(spec: &Spec, inputs: &[Vec<u8>]) -> Outcome<Self> {
        let folder = TempDir::new()?;
        let source = format!("{PROLOGUE}{}%%\n{}", spec.source(action), include_str!("driver.c"));
        fs::write(folder.path().join("scanner.l"), source)?;
        let record = |input: &Vec<u8>| [format!("{}:", input.len()).as_bytes(), input].concat();
        fs::write(
            folder.path().join("inputs"),
            inputs.iter().flat_map(record).collect::<Vec<_>>(),
        )?;
        run(Command::new("flex").args(["-o", "scanner.c", "scanner.l"]).current_dir(&folder))?;
        run(Command::new("gcc").args(["-o", "scanner", "scanner.c"]).current_dir(&folder))?;
        Ok(Self(folder))
    }

    /// The matches in each input.
    pub fn scan(&self, condition: usize, actions: Actions) -> Outcome<Vec<Vec<Match>>> {
        let output = run(Command::new(self.0.path().join("scanner"))
            .args([condition, actions as usize].map(|number| number.to_string()))
            .stdin(fs::File::open(self.0.path().join("inputs"))?))?;
        let matches = |line: &str| {
            let numbers: Vec<usize> =
                line.split_whitespace().map(str::parse).collect::<Result<_, _>>()?;
            Ok(numbers.as_chunks().0.to_vec())
        };
        output.lines().map(matches).collect()
    }
}

fn action(number: usize, action: Action) -> String {
    let effect = match action.effect {
        None => String::new(),
        Some(Effect::Begin(index)) => format!("if (run_actions) BEGIN({});", condition_name(index)),
        Some(other) => unreachable!("{other:?} is not in flex's dialect"),
    };
    let reject = match action.rejects {
        Rejects::Never => "",
        Rejects::Always => "if (run_actions) REJECT;",
        Rejects::OddLengths => "if (run_actions && yyleng % 2 == 1) REJECT;",
    };
    format!("{{ report({number}, {}); {effect} {reject} consume(); }}", u8::from(action.yields))
}
