//! Generation for a large grammar in bison's syntax.

use std::{collections::BTreeMap, fs, path::Path};

use flm_gencore::{SourceFile, code::Language};
use yaccgen::grammar::{Associativity, Grammar, NontermId, Symbol, TermId};

use crate::{
    project::{Project, Result},
    targets,
};

const BUILD_SCRIPT: &str = r#"fn main() {
    let start = std::time::Instant::now();
    yaccgen::build("parser.y");
    std::fs::write("seconds", start.elapsed().as_secs_f64().to_string()).unwrap();
}"#;
pub const MAIN: &str = r#"mod parser { flm_support::include_spec!("parser.y"); }
fn main() {
    let tokens = std::env::args().map(|word| Ok((parser::Token::literal(word), Default::default())));
    println!("{:?}", parser::parse(tokens));
}"#;

pub fn measure(path: &Path) -> Result {
    let analysis = yaccgen::analyse(&SourceFile::read(path)?, Language::C)?;
    println!("{} states", analysis.table.rows.len());
    let bison = targets::check(path)?;

    let project = Project::using_flm("user")?;
    project.write("build.rs", BUILD_SCRIPT)?;
    project.write("src/main.rs", MAIN)?;
    for (what, has_actions) in
        [("without actions", false), ("with a typed action for each rule", true)]
    {
        project.write("parser.y", &rewritten(&analysis.grammar, has_actions))?;
        project.build(&["--release"])?;
        let generation: f64 = fs::read_to_string(project.path("seconds"))?.parse()?;
        project.write("src/main.rs", MAIN)?;
        let compilation = project.build(&["--release"])?.wall;
        let ratio = generation / bison;
        println!(
            "{what}: generated unoptimised in {generation:.2} s, {ratio:.2} of bison; compiled for release in {compilation:.1} s"
        );
    }
    Ok(())
}

/// The same grammar with plain names. The actions, if any, build a tree.
pub fn rewritten(grammar: &Grammar, has_actions: bool) -> String {
    let name = |symbol: Symbol| match symbol {
        Symbol::Term(TermId::ERROR) => "error".to_owned(),
        Symbol::Term(terminal) => format!("\"{terminal}\""),
        Symbol::Nonterm(nonterminal) => format!("n{nonterminal}"),
    };
    let mut levels: BTreeMap<usize, String> = BTreeMap::new();
    for (id, terminal) in grammar.terminals.enumerated() {
        let Some(precedence) = terminal.precedence else {
            continue;
        };
        let directive = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        *levels.entry(precedence.level).or_insert(directive.into()) +=
            &format!(" {}", name(Symbol::Term(id)));
    }
    let mut lines: Vec<String> = levels.into_values().collect();
    lines.extend(grammar.starts().take(1).map(|start| format!("%start {}\n%%", name(start))));
    for (id, rule) in grammar.rules.enumerated().filter(|(_, rule)| rule.lhs != NontermId::ACCEPT) {
        let symbols: Vec<String> = rule.rhs.iter().map(|&symbol| name(symbol)).collect();
        let token = rule.precedence_of.filter(|_| grammar.rule_precedence(id).is_some());
        let precedence =
            token.map_or(String::new(), |token| format!("%prec {}", name(Symbol::Term(token))));
        let children =
            (1..).zip(&rule.rhs).filter(|(_, symbol)| matches!(symbol, Symbol::Nonterm(_)));
        let children: Vec<String> = children.map(|(at, _)| format!("${at}")).collect();
        let (ty, action) = if has_actions {
            ("-> Node", format!("{{ Node({id}, vec![{}]) }}", children.join(", ")))
        } else {
            ("", String::new())
        };
        lines.push(format!("n{} {ty} : {} {precedence} {action} ;", rule.lhs, symbols.join(" ")));
    }
    lines.join("\n") + "\n%%\n#[derive(Debug)]\npub struct Node(pub u32, pub Vec<Node>);\n"
}
