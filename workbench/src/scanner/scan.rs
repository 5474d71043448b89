//! Which rule takes which piece of an input. No action runs.

use std::io::{self, Write};

use flm_gencore::suggest;
use lexgen::{
    interpret::{Interpreter, Match},
    spec::ConditionId,
};

use super::{LexSubject, quoted::Quoted};

/// The start condition called `name`, or a message that says which there are.
pub fn condition_named(scanner: &LexSubject, name: &str) -> Result<ConditionId, String> {
    let names = || scanner.analysis.spec.conditions.iter().map(|it| it.name.as_str());
    let found = names().position(|known| known == name);
    found.map(ConditionId::new).ok_or_else(|| {
        let hint = match suggest::closest(name, names()) {
            Some(known) => format!("did you mean `{known}`?"),
            None => format!("it has {}", names().collect::<Vec<_>>().join(", ")),
        };
        format!("the spec has no start condition `{name}`; {hint}")
    })
}

/// Writes a line for each match. `input` must be UTF-8 unless the scanner reads bytes.
pub fn write_matches(
    out: &mut impl Write,
    scanner: &LexSubject,
    condition: ConditionId,
    input: &[u8],
) -> io::Result<()> {
    let interpreter = Interpreter::new(&scanner.analysis);
    for Match { rule, span } in interpreter.scan(condition, input) {
        let rule = rule.map_or(0, |rule| rule.index() + 1);
        let text = Quoted(&input[span.range()], scanner.unit());
        writeln!(out, "{rule}\t{}\t{}\t{text}", span.start, span.end)?;
    }
    Ok(())
}
