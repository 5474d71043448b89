//! What the manual shows is what happens. That its code compiles is up to the `programs` binary.

use std::{fs, path::Path, process::Command};

use flm_test_manual_pages::{
    Check, Page, Session, Snippet, Step, checkout, manual, markdown_files, output_of, write_files,
};
use lexgen::{Language, SourceFile};
use tempfile::TempDir;

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn commands_print_what_the_pages_show() {
    let mut faults = Vec::new();
    for (number, session) in manual().sessions.iter().enumerate() {
        let folder = TempDir::new().unwrap();
        write_files(&session.files, folder.path());
        for step in &session.steps {
            let mismatch = step.mismatch(&run(number, session, step, folder.path()));
            faults.extend(mismatch.map(|mismatch| format!("{}: {mismatch}", session.place)));
        }
    }
    assert_none(&faults);
}

/// Runs the program or the build script in place of cargo.
fn run(number: usize, session: &Session, step: &Step, folder: &Path) -> String {
    let mut program = Command::new(env!("CARGO_BIN_EXE_programs"));
    program.current_dir(folder).env_remove("HOST");
    if let Some(arguments) = &step.arguments {
        program.env("PROGRAM", format!("main{number}"));
        program.args(arguments);
        return output_of(program);
    }
    program.env("PROGRAM", format!("build{number}"));
    program.env("OUT_DIR", folder.join("out"));
    let prefix = format!("warning: {}@0.1.0: ", session.name);
    output_of(program).replace("cargo::warning=", &prefix)
}

#[test]
fn snippets_are_what_their_marks_say() {
    let snippets = manual().snippets.into_iter();
    let faults = snippets.filter_map(|snippet| {
        fault(&snippet).map(|fault| format!("{}: {fault}", snippet.block.place))
    });
    assert_none(&faults.collect::<Vec<_>>());
}

fn fault(Snippet { block, check }: &Snippet) -> Option<String> {
    let is_lex = block.language == "lex";
    match check {
        Check::Compiles => None,
        Check::ReadsAsC => {
            let source = SourceFile::new("spec", &block.text);
            let errors = if is_lex {
                lexgen::analyse(&source, Language::C).err()
            } else {
                yaccgen::analyse(&source, Language::C).err()
            };
            errors.map(|errors| errors.to_string())
        }
        Check::Diagnosed { name, diagnostics } => {
            let generate = if is_lex { lexgen::generate } else { yaccgen::generate };
            let (Ok((_, found)) | Err(found)) = generate(&SourceFile::new(name, &block.text));
            let found = found.to_string();
            (found.trim_end() != diagnostics.trim_end()).then(|| format!("it gets\n{found}"))
        }
        Check::Excerpt(path) => {
            let whole = fs::read_to_string(checkout().join(path)).unwrap_or_default();
            let is_part = whole.replace("\r\n", "\n").contains(&block.text);
            (!is_part).then(|| format!("this is not in {path}"))
        }
    }
}

#[test]
fn relative_links_lead_somewhere() {
    let mut faults = Vec::new();
    for path in markdown_files(checkout()) {
        for link in Page::read(&path).links {
            if !link.target.contains("://") && !resolves(&path, &link.target) {
                faults.push(format!("{}: there is no {}", link.place, link.target));
            }
        }
    }
    assert_none(&faults);
}

fn resolves(page: &Path, target: &str) -> bool {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let path = match file {
        "" => page.to_owned(),
        _ => page.parent().unwrap().join(file),
    };
    path.exists() && (anchor.is_empty() || Page::read(&path).anchors.iter().any(|a| a == anchor))
}
