//! A BPS program of many procedures. Its syntax is right, and its names and types are random.

use harness::workload::Input;

use super::Templates;

pub fn seeded() -> Vec<Input> {
    let mut input = super::generate("procedures", TEMPLATES, 9, "{procedure}");
    input.text = format!("in/out N;\n{}Main(N)", input.text);
    vec![input]
}

/// A program with `count` procedures, each of which has the block of `program`.
pub fn repeat(program: &str, count: usize) -> String {
    let heading = program.strip_prefix("in/out").and_then(|rest| rest.split_once(';'));
    let block = heading.map_or(program, |(_, block)| block);
    format!("proc Copy;{block};\n").repeat(count) + "Copy()"
}

#[rustfmt::skip]
const TEMPLATES: Templates = &[
    ("procedure", &[(1, "{comment}proc {routine}{heading}\n{constants}{types}{variables}  begin\n    {command};\n    {commands}\n  end;\n\n")]),
    ("comment", &[(2, ""), (1, "(* {Finds|Counts|Updates} the {next entry|elements that are left|sum} of {name}. *)\n")]),
    ("heading", &[(1, ";"), (2, "({entries});"), (2, "({entries}; var {entry});")]),
    ("constants", &[(3, ""), (1, "  const {name} = {digits}, {name} = {-1|0.5|true|100};\n")]),
    ("types", &[(5, ""), (1, "  type {Node|Row} = {type}; Link = pointer to Node;\n")]),
    ("variables", &[(1, ""), (3, "  var {entries};\n")]),
    ("entries", &[(1, "{entry}"), (1, "{entry}{,|;} {entries}")]),
    ("entry", &[(2, "{name}"), (1, "{name}: {type}")]),
    ("type", &[
        (6, "{int|real|bool|Node|Link}"),
        (2, "array[1..{digits}] of {type}"),
        (1, "record Key: {type}; Next: Link end"),
    ]),
    ("commands", &[(1, "{command}"), (2, "{command};\n    {commands}")]),
    ("command", &[
        (12, "{place} := {expr}"),
        (2, "{routine}({expr}, {expr})"),
        (1, "{routine}({expr}; {place})"),
        (1, "new({place})"),
        (2, "if {condition} then {command}"),
        (2, "if {condition} then {command}\n    else {command}"),
        (2, "while {condition} do begin\n      {commands}\n    end"),
    ]),
    ("condition", &[
        (8, "{expr} {<|<=|=|=|<>|>|>=} {expr}"),
        (2, "{condition} {and|or} {condition}"),
        (1, "not {place}"),
        (1, "{place} <> nil"),
    ]),
    ("expr", &[(6, "{operand}"), (3, "{operand} {+|+|-} {expr}"), (1, "{operand} {*|*|/|mod} {expr}")]),
    ("operand", &[(12, "{place}"), (6, "{digits}"), (1, "{digits}.{digits}"), (1, "({operand} {+|-} {expr})"), (1, "-{place}")]),
    ("place", &[(8, "{name}"), (2, "{name}[{expr}]"), (1, "{name}^.{Key|Next}")]),
    ("name", &[(1, "{I|J|K|N|Count|Total|Left|Right|Size|Result|Table|Current|index|temp|done}")]),
    ("routine", &[(1, "{Insert|Search|Swap|Visit|Partition|Balance}{digits}")]),
];
