//! What build scripts call. This package's own build.rs calls `build`.

use std::error::Error;

use tempfile::TempDir;

use crate::frozen;

#[test]
fn a_builder_writes_under_its_name_and_returns_warnings() {
    let folder = TempDir::new().unwrap();
    let scanner = lexgen::Builder::new(frozen("reports/words.l")).name("a.l");
    assert!(scanner.out_dir(folder.path()).try_build().unwrap().is_empty());
    let parser = yaccgen::Builder::new(frozen("reports/ops.y")).name(String::from("b.y"));
    let warnings: yaccgen::Diagnostics = parser.out_dir(folder.path()).try_build().unwrap();
    assert!(folder.path().join("a.l.rs").is_file() && folder.path().join("b.y.rs").is_file());

    assert!(!warnings.is_empty() && !warnings.has_errors());
    let warning: &yaccgen::Diagnostic = warnings.iter().next().unwrap();
    assert_eq!((warning.severity(), warning.line()), (yaccgen::Severity::Warning, Some(3)));
}

#[test]
fn a_builder_returns_errors() {
    let folder = TempDir::new().unwrap();
    let builder = yaccgen::Builder::new(frozen("reports/broken.y")).out_dir(folder.path());
    // Both libraries export the same types.
    let errors: lexgen::Diagnostics = builder.try_build().unwrap_err();
    assert!(errors.has_errors() && errors.file().ends_with("broken.y"));
    let [error] = Vec::<&lexgen::Diagnostic>::from_iter(&errors)[..] else { panic!("{errors:?}") };
    assert_eq!(error.severity(), lexgen::Severity::Error);
    assert_eq!((error.line(), error.column()), (Some(2), Some(5)));
    assert!(error.clone().message().contains("missing"));
    let boxed: Box<dyn Error + Send + Sync> = errors.clone().into();
    assert!(boxed.to_string().contains("broken.y:2:5"));

    let absent = lexgen::Builder::new(frozen("absent.l")).out_dir(folder.path()).try_build();
    assert_eq!(absent.unwrap_err().iter().next().unwrap().line(), None);
}
