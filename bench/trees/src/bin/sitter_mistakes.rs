//! How often tree-sitter-lua recovers the original's tree from the mistakes that `mistakes --list`
//! of tests/mutations prints. It reads them from standard input.

use std::{collections::BTreeMap, error::Error, fs, io};

use tree_sitter::{Node, Parser};

fn main() -> Result<(), Box<dyn Error>> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into())?;
    let mut tallies = BTreeMap::<String, (u32, u32)>::new();
    for line in io::stdin().lines() {
        let line = line?;
        let [path, kind, start, end, inserted] = line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("this is no line of `mistakes --list`: {line}").into());
        };
        let original = fs::read_to_string(path).map_err(|cause| format!("{path}: {cause}"))?;
        let mut mistaken = original.clone();
        mistaken.replace_range(start.parse::<usize>()?..end.parse()?, inserted);
        let [before, after] = [&original, &mistaken].map(|text| parser.parse(text, None).unwrap());
        if before.root_node().has_error() {
            eprintln!("{path} is left out, since tree-sitter rejects the original");
            continue;
        }
        let is_same = shape(before.root_node(), &original) == shape(after.root_node(), &mistaken);
        for name in [kind, "all"] {
            let (same, cases) = tallies.entry(name.to_owned()).or_default();
            *same += u32::from(is_same);
            *cases += 1;
        }
    }
    for (kind, (same, cases)) in tallies {
        println!("{kind:18}{:5.1}% of {cases}", 100.0 * f64::from(same) / f64::from(cases));
    }
    Ok(())
}

/// Each node's depth and kind, with the text of names and numbers. A `MISSING` token counts as
/// present. Comments count as absent, and so does an `ERROR` with all that is in it.
fn shape<'a>(root: Node<'_>, text: &'a str) -> Vec<(usize, u16, &'a str)> {
    let mut shape = Vec::new();
    let mut pending = vec![(0, root)];
    while let Some((depth, node)) = pending.pop() {
        let has_value = matches!(node.kind(), "identifier" | "number" | "string_content");
        shape.push((depth, node.kind_id(), if has_value { &text[node.byte_range()] } else { "" }));
        let mut cursor = node.walk();
        let children = node.children(&mut cursor).filter(|it| !it.is_extra() && !it.is_error());
        pending.extend(children.map(|child| (depth + 1, child)));
    }
    shape
}
