//! Formatting changes the meaning of no spec in the project, and changes nothing the second time.

use std::{
    fmt::Debug,
    fs,
    path::{Path, PathBuf},
};

use flm_gencore::{Diagnostics, SourceFile, code::Language, yacc::WrittenTermKind};
use flm_workbench::format;
use lexgen::spec::Unit;
use yaccgen::{FrontEnd, Reading};

/// What the automaton is built from, and the code and comments, unless the spec has errors.
type Meaning = Option<(String, Vec<String>)>;

fn specs(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (name, path) = (entry.file_name(), entry.path());
        let is_foreign =
            name == "target" || name == "node_modules" || name.to_string_lossy().starts_with('.');
        if entry.file_type().unwrap().is_dir() && !is_foreign {
            found.extend(specs(&path, extension));
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    found
}

fn without_spans(value: &dyn Debug) -> String {
    let text = format!("{value:?}");
    let mut parts = text.split("Span { start: ");
    let first = parts.next();
    first.into_iter().chain(parts.map(|part| part.split_once('}').unwrap().1)).collect()
}

fn grammar_meaning(source: &SourceFile, language: Language) -> Meaning {
    let reading = Reading::new(source, language);
    let source = reading.source.clone();
    let FrontEnd { resolved, lowered, diagnostics } = FrontEnd::of(reading);
    let lowered = lowered.filter(|_| !diagnostics.has_errors())?;
    let spec = Reading::new(&source, language).into_spec();
    let mut texts = [spec.code, spec.comments].concat();
    for alternative in spec.definitions.iter().flat_map(|it| &it.alternatives) {
        texts.extend(alternative.elements.iter().filter_map(|it| match it.term.kind {
            WrittenTermKind::Action { code, .. } => Some(code),
            _ => None,
        }));
        texts.extend(alternative.action.into_iter().chain(alternative.label));
    }
    let texts = texts.into_iter().map(|span| source.slice(span).to_owned()).collect();
    Some((without_spans(&(lowered.grammar, resolved.spec.options)), texts))
}

fn scanner_meaning(source: &SourceFile, language: Language) -> Meaning {
    let source = &lexgen::with_includes(source);
    let (file, of_syntax) = lexgen::read(source, language);
    let (resolved, of_names) = lexgen::resolve(source, &file, Unit::Char);
    let (spec, of_patterns) = lexgen::lower(source, &resolved);
    let texts = file.code().chain(file.comments.iter().copied());
    let texts = texts.map(|span| source.slice(span).to_owned()).collect();
    let has_errors = [of_syntax, of_names, of_patterns].iter().any(Diagnostics::has_errors);
    (!has_errors).then(|| (without_spans(&spec), texts))
}

fn check_all(
    extension: &str,
    language_of: fn(&SourceFile) -> Language,
    format: fn(&SourceFile, Language) -> Result<String, Diagnostics>,
    meaning: fn(&SourceFile, Language) -> Meaning,
) {
    let mut changed = 0;
    for path in specs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), extension) {
        let Ok(source) = SourceFile::read(&path) else { continue };
        let (name, language) = (source.name(), language_of(&source));
        let Ok(text) = format(&source, language) else {
            assert!(meaning(&source, language).is_none(), "{name} is refused");
            continue;
        };
        if text != source.text() {
            changed += 1;
            let formatted = SourceFile::new(name, &text);
            let before = meaning(&source, language).expect(name);
            assert!(Some(before) == meaning(&formatted, language), "{name} means something else");
            assert_eq!(format(&formatted, language).unwrap(), text, "{name}");
        }
    }
    assert!(changed > 0);
}

#[test]
fn grammars_keep_their_meaning() {
    let language_of = |source: &_| yaccgen::language_of(&flm_gencore::yacc::with_includes(source));
    check_all("y", language_of, format::grammar, grammar_meaning);
}

#[test]
fn scanners_keep_their_meaning() {
    let language_of = |source: &_| lexgen::language_of(&lexgen::with_includes(source));
    check_all("l", language_of, format::scanner, scanner_meaning);
}
