//! Generates the code of the manual's specs, and makes a module of each program and each snippet.

use std::{
    env,
    path::{Path, PathBuf},
};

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
        // A spec may name others by `%grammar` and `%include`, so all are written first.
        let folder = out_dir().join(format!("session{number}"));
        write_files(&session.files, &folder);
        for path in session.specs() {
            let name = prefix.clone() + path.trim_start_matches("specs/");
            generate(&session.place, &name, &folder.join(path));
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
            write(&name, &block.text);
            let warnings = generate(&block.place, &name, &out_dir().join(&name));
            assert!(warnings.is_empty(), "{}:\n{warnings}", block.place);
            format!("flm_support::include_spec!({name:?});")
        };
        let place = &block.place;
        self.modules +=
            &format!("// {place}\n#[allow(dead_code)]\nmod snippet{number} {{\n{items}\n}}\n");
    }
}

/// Returns the warnings.
fn generate(place: &str, name: &str, path: &Path) -> lexgen::Diagnostics {
    let built = if name.ends_with(".l") {
        lexgen::Builder::new(path).name(name).try_build()
    } else {
        yaccgen::Builder::new(path).name(name).try_build()
    };
    built.unwrap_or_else(|errors| panic!("{place}:\n{errors}"))
}

fn write(path: &str, text: &str) {
    let files = Files::from([(path.into(), text.into())]);
    write_files(&files, &out_dir());
}

fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").unwrap().into()
}
