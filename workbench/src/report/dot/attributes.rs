//! The classes of an attribute grammar and the dependency graph of each rule, beside the automaton.

use std::io::{self, Write};

use super::{BLUE, INK, MUTED, RED, cell, escaped};
use crate::{
    report::view::{AttributedRuleView, AttributesView},
    words::label_head,
};

pub fn write(out: &mut impl Write, view: &AttributesView) -> io::Result<()> {
    writeln!(
        out,
        r#"  attributes [label=<<table color="{MUTED}" cellborder="0" cellspacing="0">"#
    )?;
    let verdicts = view.classes.iter();
    let verdicts =
        verdicts.map(|it| (it.name.to_owned(), format!("{}, {}", it.answer(), it.reason)));
    write_rows(out, "classes", &Vec::from_iter(verdicts))?;
    for symbol in &view.symbols {
        write_rows(out, symbol.name, &symbol.facts())?;
    }
    if let Some(markers) = &view.markers {
        for rule in &markers.rules {
            write_rows(out, &rule.text, &rule.facts())?;
        }
        write_rows(out, &format!("markers: {}", markers.conclusion()), &[])?;
    }
    writeln!(out, "  </table>>];")?;
    let mut drawn = view.rules.iter().enumerate().filter(|(_, it)| !it.occurrences.is_empty());
    drawn.try_for_each(|(number, rule)| write_rule(out, number, rule))
}

fn write_rule(out: &mut impl Write, number: usize, rule: &AttributedRuleView) -> io::Result<()> {
    writeln!(out, "  subgraph cluster_rule{number} {{")?;
    writeln!(out, r#"    color="{MUTED}"; fontname="monospace"; fontsize=11;"#)?;
    writeln!(out, r#"    label=<<table border="0" cellspacing="0">"#)?;
    write_rows(out, rule.text, &rule.sequence())?;
    writeln!(out, "    </table>>;")?;
    for (place, occurrence) in rule.occurrences.iter().enumerate() {
        let label = escaped(&label_head(&occurrence.to_string()));
        let (shape, colour) = if occurrence.inherited { ("ellipse", BLUE) } else { ("box", INK) };
        writeln!(
            out,
            r#"    r{number}_{place} [label=<{label}>, shape={shape}, height=0.3, color="{colour}"];"#
        )?;
    }
    for equation in &rule.equations {
        let style = if equation.implied { "dashed" } else { "solid" };
        let target = equation.target;
        for read in &equation.reads {
            let colour = if equation.backward.contains(read) { RED } else { INK };
            writeln!(
                out,
                r#"    r{number}_{read} -> r{number}_{target} [color="{colour}", style={style}];"#
            )?;
        }
    }
    writeln!(out, "  }}")
}

fn write_rows(out: &mut impl Write, title: &str, lines: &[(String, String)]) -> io::Result<()> {
    let title = escaped(&label_head(title));
    writeln!(out, r##"    <tr><td colspan="2" bgcolor="#e6eaef"><b>{title}</b></td></tr>"##)?;
    lines.iter().try_for_each(|(label, text)| {
        writeln!(out, "    <tr>{}{}</tr>", cell(label, MUTED, 1), cell(&label_head(text), INK, 1))
    })
}
