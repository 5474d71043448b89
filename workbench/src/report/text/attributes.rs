//! The parts of the report that only an attribute grammar has.

use std::io::{self, Write};

use crate::{
    columns,
    report::view::{AttributedRuleView, AttributesView},
};

pub fn write(out: &mut impl Write, view: &AttributesView) -> io::Result<()> {
    writeln!(out, "\nclasses of the attributes")?;
    let width = columns::width(view.classes.iter().map(|it| it.name));
    for verdict in &view.classes {
        writeln!(out, "  {:width$}  {}, {}", verdict.name, verdict.answer(), verdict.reason)?;
    }
    writeln!(out, "\nattributes")?;
    for symbol in &view.symbols {
        write_entry(out, symbol.name, &symbol.facts())?;
    }
    writeln!(out, "\ndependencies")?;
    for rule in &view.rules {
        write_entry(out, rule.text, &[graph(rule), rule.sequence()].concat())?;
    }
    let Some(markers) = &view.markers else {
        return Ok(());
    };
    writeln!(out, "\nmarkers for LR parsing")?;
    for rule in &markers.rules {
        write_entry(out, &format!("{} {}", rule.number, rule.text), &rule.facts())?;
    }
    writeln!(out, "  {}", markers.conclusion())
}

/// For each equation its target, and what it reads.
fn graph(rule: &AttributedRuleView) -> Vec<(String, String)> {
    let lines = rule.equations.iter().map(|equation| {
        let reads = Vec::from_iter(equation.reads.iter().map(|read| {
            let remark = if equation.backward.contains(read) { " (backward)" } else { "" };
            format!("{}{remark}", rule.occurrences[*read])
        }));
        let reads = if reads.is_empty() { "nothing".to_owned() } else { reads.join(", ") };
        let remark = if equation.implied { " (implied)" } else { "" };
        (rule.occurrences[equation.target].to_string(), format!("← {reads}{remark}"))
    });
    lines.collect()
}

fn write_entry(out: &mut impl Write, title: &str, lines: &[(String, String)]) -> io::Result<()> {
    writeln!(out, "  {title}")?;
    let width = columns::width(lines.iter().map(|(label, _)| label.as_str()));
    lines.iter().try_for_each(|(label, text)| writeln!(out, "    {label:width$}  {text}"))
}
