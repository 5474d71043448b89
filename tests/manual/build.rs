//! Generates the code of the manual's specs, and makes a module of each program and each snippet.

use std::{env, path::Path};

use flm_test_manual_pages::{Check, Files, Session, Snippet, checkout, manual, write_files};

fn main() {
    for watched in ["README.md", "docs"] {
        let path = checkout().join(watched);
        println!("cargo::rerun-if-changed={}", path.display());
    }
    let examples = manual();
    let mut programs = Programs::default();
    for (number, session) in examples.sessions.iter().enumerate() {
        programs.add_session(number, session);
    }
    for (number, snippet) in examples.snippets.iter().enumerate() {
        if matches!(snippet.check, Check::Compiles) {
            programs.add_snippet(number, snippet);
        }
    }
    let Programs { modules, entries } = programs;
    let text = format!("{modules}const PROGRAMS: &[Program] = &[\n{entries}];");
    write("programs.rs", &text);
}

/// The source of the `programs` binary.
#[derive(Default)]
struct Programs {
    modules: String,
    entries: String,
}

impl Programs {
    fn add_session(&mut self, number: usize, session: &Session) {
        // All crates share one OUT_DIR, so their specs need names of their own.
        let prefix = format!("{}{number}-", session.name);
        for path in session.specs() {
            let name = prefix.clone() + path.trim_start_matches("specs/");
            generate(&session.place, &name, &session.files[path]);
        }
        for (role, path) in [("build", "build.rs"), ("main", "src/main.rs")] {
            let Some(text) = session.files.get(path) else {
                continue;
            };
            let include = "include_spec!(\"";
            let text = text.replace(include, &format!("{include}{prefix}"));
            let module = format!("{role}{number}");
            self.modules += &format!(
                "// {}\nmod {module} {{\n{text}\n\
                 #[allow(unused_qualifications)]\n\
                 pub fn run() -> super::ExitCode {{ super::run(main) }}\n}}\n",
                session.place
            );
            self.entries += &format!("({module:?}, {module}::run),\n");
        }
    }

    fn add_snippet(&mut self, number: usize, Snippet { block, .. }: &Snippet) {
        let items = if block.language == "rust" {
            block.text.clone()
        } else {
            let name = format!("snippet{number}.{}", &block.language[..1]);
            let warnings = generate(&block.place, &name, &block.text);
            assert!(warnings.is_empty(), "{}:\n{warnings}", block.place);
            format!("flm_support::include_spec!({name:?});")
        };
        let place = &block.place;
        self.modules +=
            &format!("// {place}\n#[allow(dead_code)]\nmod snippet{number} {{\n{items}\n}}\n");
    }
}

/// Returns the warnings.
fn generate(place: &str, name: &str, spec: &str) -> lexgen::Diagnostics {
    let path = format!("specs/{name}");
    write(&path, spec);
    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join(path);
    let built = if name.ends_with(".l") {
        lexgen::Builder::new(path).try_build()
    } else {
        yaccgen::Builder::new(path).try_build()
    };
    built.unwrap_or_else(|errors| panic!("{place}:\n{errors}"))
}

fn write(path: &str, text: &str) {
    let files = Files::from([(path.into(), text.into())]);
    write_files(&files, Path::new(&env::var_os("OUT_DIR").unwrap()));
}
