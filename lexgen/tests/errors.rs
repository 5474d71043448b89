//! Bad specs get an error at the right place, and never a panic.

use lexgen::SourceFile;

/// Each error as `line:column: message`.
fn errors(spec: &str) -> Vec<String> {
    let diagnostics = lexgen::generate(&SourceFile::new("test.l", spec))
        .err()
        .unwrap_or_else(|| panic!("accepted: {spec}"));
    let line = |it: &lexgen::Diagnostic| {
        format!("{}:{}: {}", it.line().unwrap(), it.column().unwrap(), it.message())
    };
    let is_error = |it: &&lexgen::Diagnostic| it.severity() == lexgen::Severity::Error;
    diagnostics.iter().filter(is_error).map(line).collect()
}

fn check(spec: &str, place: &str, cause: &str) {
    let found = errors(spec);
    let is_expected =
        |error: &str| error.starts_with(&format!("{place}:")) && error.contains(cause);
    assert!(matches!(&found[..], [error] if is_expected(error)), "{spec:.80}\n{found:?}");
}

#[test]
fn bad_patterns() {
    check("%%\na(b ;", "2:2", "group");
    check("%%\nab) ;", "2:3", "closes no group");
    check("%%\na[b ;", "2:2", "class");
    check("%%\na\"b ;", "2:2", "string");
    check("%%\na| b", "2:3", "expected a pattern");
    check("%%\n*a ;", "2:1", "nothing to repeat");
    check("%%\n[z-a] ;", "2:2", "backwards");
    check("%%\na{3,2} ;", "2:2", "least count");
    check("%%\n[[:alfa:]] ;", "2:2", "unknown class");
    check("%%\n\\p{Nope} ;", "2:1", "unknown Unicode property");
    check("%%\n\\u{D800} ;", "2:1", "character");
    check("%%\n[\\x80-\\xFF] ;", "2:2", "byte above ASCII");
    check("%option bytes\n%%\n[é] ;", "3:2", "one byte");
    check("%%\n(a/b) ;", "2:3", "`/`");
    check("%%\n{D} ;", "2:1", "not defined");
    check("A {B}\nB x{A}\n%%\n{A} ;", "2:4", "itself");
    check("A a b\n%%\n{A} ;", "1:4", "blank");
}

#[test]
fn bad_structure() {
    check("A a\n", "1:4", "no rules section");
    check("A a\nA b\n%%", "2:1", "twice");
    check("%tokentype T\n%%", "1:1", "unknown directive");
    check("%option nowrap\n%%", "1:9", "unknown option");
    check("%{\nuse a;\n%%", "1:1", "code block");
    check("%%\na { f(\nb ;", "2:3", "block");
    check("%%\na |\n", "2:1", "last rule");
    check("%%\n<A>a ;", "2:2", "unknown start condition");
    check("%%\n<= ;", "2:2", "name of a start condition");
    check("%%\na\n  { 1 }", "3:3", "belongs to no rule");
    check("%%\na { 1 + }", "2:9", "");
}

#[test]
fn several_errors_come_in_one_run() {
    assert_eq!(errors("%option a\n%%\n( ;\nb ;\n[ ;\n").len(), 3);
}

#[test]
fn state_that_the_scanner_cannot_have_is_refused() {
    check("%token-type &'input str\n%option stream\n%%", "1", "borrow from a stream");
    check("%%\na *yyextra += 1;", "2", "the scanner has none");
    check("%%\n  let depth = 0;\na ;", "2", "belongs to no rule");
}

#[test]
fn limits() {
    check(&format!("%%\n{}a ;", "(".repeat(100_000)), "2:1", "nested");
    check(&format!("%%\na{} ;", "+".repeat(100_000)), "2:1", "nested");
    check("%%\na{99999999999} ;", "2:2", "at most");
    check("%%\nb ;\n(a{9999}){9999} ;", "3:1", "outgrows");
    check("%option backend=table\n%%\nb ;\n(a|b)*a(a|b){30} ;\nc ;", "4:1", "too large");
    let doubling: String = (1..60).map(|n| format!("D{n} {{D{0}}}{{D{0}}}\n", n - 1)).collect();
    check(&format!("D0 a\n{doubling}%%\n{{D59}} ;\nb ;"), "62:1", "expand");
}

#[test]
fn damaged_specs_never_panic() {
    let spec = "%top{ use a; }\n%x S\nD [^a-c\\n]{-}[é] /* c */\n%option caseless prefix=\"p\"\n%%\n\
        <S>{\n ^{D}{1,2}\"é\\x41\" { f('}', \"{\") } // c\n}\n(?x: a|\\u{E9} ) |\n\\101. %{ x %}\n%%\nfn f() {}";
    let pieces: Vec<char> = spec.chars().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut damaged = pieces.clone();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..damaged.len());
            let end = damaged.len().min(at + rng.usize(..3));
            damaged.splice(at..end, [*rng.choice(&pieces).unwrap()]);
        }
        let damaged = SourceFile::new("test.l", &String::from_iter(damaged));
        if let Err(diagnostics) = lexgen::generate(&damaged) {
            assert!(diagnostics.has_errors() && diagnostics.to_string().contains("test.l:"));
        }
    }
}
