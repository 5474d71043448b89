//! Measures how long rustc takes on each back end. The sizes at which tables take over are chosen
//! from these figures.

use std::path::Path;

use flm_gencore::{SourceFile, code::Language};

use crate::{
    grammar::{MAIN, rewritten},
    project::{Project, Result},
};

const BACKENDS: [&str; 2] = ["code", "table"];
const SCANNER_MAIN: &str = r#"mod scanner { flm_support::include_spec!("scanner.l"); }
fn main() {
    for text in std::env::args() {
        println!("{:?}", scanner::Scanner::new(&text).collect::<Vec<_>>());
    }
}"#;

pub fn measure(grammars: impl Iterator<Item = impl AsRef<Path>>) -> Result {
    let project = Project::using_flm("user")?;
    // The second build has only the crate itself to compile.
    let compile = |main: &str| {
        project.write("src/main.rs", "fn main() {}")?;
        project.build(&["--release"])?;
        project.write("src/main.rs", main)?;
        Result::Ok(project.build(&["--release"])?.cpu)
    };
    project.write("build.rs", r#"fn main() { lexgen::build("scanner.l"); }"#)?;
    for rules in [50, 100, 200] {
        for backend in BACKENDS {
            // Each rule has a loop of its own, so that none is a keyword or a plain chain.
            let lines: Vec<String> = (0..rules)
                .map(|rule| format!("k{rule}_[a-z]+(:[0-9]+)? {{ ({rule}, yytext) }}"))
                .collect();
            project.write(
                "scanner.l",
                &format!(
                    "%option backend={backend}\n%token-type (u32, &'input str)\n%%\n{}\n",
                    lines.join("\n")
                ),
            )?;
            println!(
                "scanner of {rules} rules, about {} states, {backend}: {:.1} s",
                5 * rules,
                compile(SCANNER_MAIN)?
            );
        }
    }
    project.write("build.rs", r#"fn main() { yaccgen::build("parser.y"); }"#)?;
    for path in grammars {
        let analysis = yaccgen::analyse(&SourceFile::read(path.as_ref())?, Language::C)?;
        for backend in BACKENDS {
            project.write(
                "parser.y",
                &format!("%define api.backend {backend}\n{}", rewritten(&analysis.grammar, true)),
            )?;
            println!(
                "{}, {} states, {backend}: {:.1} s",
                path.as_ref().display(),
                analysis.table.rows.len(),
                compile(MAIN)?
            );
        }
    }
    Ok(())
}
