//! How often tree-sitter-lua recovers the original's tree from the mistakes that `mistakes --list`
//! of tests/mutations prints. It reads them from standard input.

use std::{collections::BTreeMap, error::Error, fs, io};

use tree_sitter::{Parser, Tree};

/// Which tokens a comparison looks at.
#[derive(Clone, Copy, PartialEq)]
enum Tokens {
    All,
    /// Forgives a keyword, an operator or a punctuation mark that is absent or wrong.
    Named,
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_lua::LANGUAGE.into())?;
    let mut tallies = BTreeMap::<String, [u32; 3]>::new();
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
        let is_same =
            |tokens| shape(&before, &original, tokens) == shape(&after, &mistaken, tokens);
        let counts = [1, u32::from(is_same(Tokens::All)), u32::from(is_same(Tokens::Named))];
        for name in [kind, "all"] {
            let tally = tallies.entry(name.to_owned()).or_default();
            tally.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        }
    }
    println!("{:18}cases  original  named nodes only", "");
    for (kind, [cases, same, named]) in tallies {
        let [same, named] = [same, named].map(|count| 100.0 * f64::from(count) / f64::from(cases));
        println!("{kind:18}{cases:5}{same:9.1}%{named:17.1}%");
    }
    Ok(())
}

/// Each node's depth and kind, with the text of names and numbers. A `MISSING` token counts as
/// present. Comments count as absent, and so does an `ERROR` with all that is in it.
fn shape<'a>(tree: &Tree, text: &'a str, tokens: Tokens) -> Vec<(usize, u16, &'a str)> {
    let mut shape = Vec::new();
    let mut pending = vec![(0, tree.root_node())];
    while let Some((depth, node)) = pending.pop() {
        let has_value = matches!(node.kind(), "identifier" | "number" | "string_content");
        shape.push((depth, node.kind_id(), if has_value { &text[node.byte_range()] } else { "" }));
        let mut cursor = node.walk();
        let children = node.children(&mut cursor).filter(|it| !it.is_extra() && !it.is_error());
        let children = children.filter(|it| tokens == Tokens::All || it.is_named());
        pending.extend(children.map(|child| (depth + 1, child)));
    }
    shape
}
