//! What the reader makes of a spec. The rules expected of bison's syntax are those that bison 3.8.2 lists.

use flm_gencore::{SourceFile, code::Language};
use yaccgen::{
    Analysis, FrontEnd,
    grammar::TermId,
    options::{Algorithm, Backend},
};

fn analyse(spec: &str) -> Analysis {
    yaccgen::analyse(&SourceFile::new("a.y", spec), Language::C).unwrap()
}

fn rules(spec: &str) -> Vec<String> {
    let grammar = analyse(spec).grammar;
    let own = grammar.rules.indices().skip(grammar.accept_rules().len());
    own.map(|rule| grammar.show_rule(rule, None)).collect()
}

fn error(spec: &str) -> String {
    let errors = yaccgen::generate(&SourceFile::new("a.y", spec)).unwrap_err();
    errors.iter().last().unwrap().message().to_owned()
}

#[test]
fn mid_rule_actions_are_named_and_numbered_as_in_bison() {
    assert_eq!(
        rules(
            "%token A B %% s: A {x} B {$$=1;} {$2;} {y} | {a} {b} | B %?{a} B | A {a} %prec B {b}; %left B;"
        ),
        [
            "@1: %empty",
            "@2: %empty",
            "$@3: %empty",
            "s: A @1 B @2 $@3",
            "$@4: %empty",
            "s: $@4",
            "$@5: %empty",
            "s: B $@5 B",
            "$@6: %empty",
            "s: A $@6"
        ]
    );
}

#[test]
fn old_and_rare_spellings_are_read() {
    let spec = r#"
        %require "3.2" %pure_parser %name-prefix="x" %output = "x.c" %defines %header "x.h" %token_table
        %union value { int n; } %code top { int i; } %lex-param {int a} {int b} %param {int c}
        %initial-action { @$.begin = 0; } %printer { f($$); } <*> <> A '+' %define api.prefix {x}
        %term <n> A 0x12c _("an a"), B 301; %binary '+' %nterm <std::pair<int, int>> t %glr-parser
        %%
        s[result]: "an a"[a] t %dprec 1 %merge <f> %expect 0 ;;
                 | YYerror '+'
        %token C;
        t: B C
    "#;
    assert_eq!(rules(spec), ["s: A t", "s: error '+'", "t: B C"]);
}

#[test]
fn token_zero_names_the_end() {
    let grammar = analyse(r#"%token EOF 0 "end of file" %% s: 'a';"#).grammar;
    let end = &grammar.terminals[TermId::END];
    assert_eq!((end.name.as_str(), end.text.as_deref()), ("EOF", Some("end of file")));
}

#[test]
fn options_and_starts_are_taken() {
    let Analysis { grammar, options, .. } = analyse(
        r#"%define lr.type "canonical-lr" %define api.backend {table} %define api.push-pull both
        %define lr.keep_unreachable_states %define api.max-depth 50 %expect 0 %expect_rr 0
        %start b %start a %% a: 'a'; b: 'b';"#,
    );
    let starts: Vec<_> = grammar.starts().map(|start| grammar.name(start)).collect();
    assert_eq!(starts, ["b", "a"]);
    assert_eq!(
        (options.algorithm, options.backend, options.max_depth),
        (Algorithm::CanonicalLr, Some(Backend::Table), 50)
    );
    assert!(options.push_parser && options.keep_unreachable_states);
    assert!(options.expected_shift_reduce.and(options.expected_reduce_reduce).is_some());
}

#[test]
fn a_rule_has_the_precedence_of_its_last_token_unless_told_otherwise() {
    let precedences = |spec: &str| {
        let grammar = analyse(spec).grammar;
        let tokens = grammar.rules.iter().skip(1).map(|rule| rule.precedence_of);
        let names = tokens.map(|token| token.map_or("-", |token| &grammar.terminals[token].name));
        names.collect::<Vec<_>>().join(" ")
    };
    let rules =
        "%left A B C %% s: A B | A %prec C | op s | op A %prec A; %inline op: B | C %prec A;";
    assert_eq!(precedences(rules), "B C B A A A");
    assert_eq!(precedences(&format!("%no-default-prec {rules}")), "- C - A A A");
}

#[test]
fn synthetic_rules_follow_the_users_and_are_shared() {
    assert_eq!(
        rules("%token a b %% s: a? (b | b b) two(a?); two(X)->[X; 2]: X b;"),
        ["s: a? b two(a?)", "s: a? b b two(a?)", "a?: %empty", "a?: a", "two(a?): a? b"]
    );
}

#[test]
fn growth_is_bounded() {
    let chain = |length, link: &dyn Fn(usize) -> String| {
        let links: String = (0..length).map(link).collect();
        format!("%% s: r0; {links} r{length}: 'a';")
    };
    let nested = |open: &str, depth| format!("{}N{}", open.repeat(depth), ")".repeat(depth));
    let too_large = "inlining makes this rule too large";
    for (spec, message) in [
        (format!("%% s: {};", nested("(", 100_000)), "parentheses nest more than 50 deep"),
        (format!("%% s: {};", "('a' | 'b') ".repeat(100)), too_large),
        (chain(40, &|n| format!("%inline r{n}: r{0} r{0};", n + 1)), too_large),
        (chain(5000, &|n| format!("%inline r{n}: r{};", n + 1)), too_large),
        ("%% s: f('a'); f(X): X | f((X X));".into(), "this expands to too many rules"),
        (
            format!("%token <u8> N %% s: {}; f(X) -> (X, X): X {{ g() }};", nested("f(", 45)),
            "the type of this is longer than 4000 characters",
        ),
    ] {
        assert_eq!(error(&spec), message);
    }
}

#[test]
fn no_cut_of_a_spec_panics() {
    let spec = r#"%token <u8> N 3 _("é") %define lr.type lalr %% s -> Vec<u8> : p(N, 'é')[x] <u8>{ $<u8>$ = 1; }
        (N | N)* { $$.push($2); } ; %inline p(A, B) -> A : A B? %prec N { f($0, @-1, $[A]) }"#;
    let cuts = spec.char_indices().map(|(at, c)| (&spec[..at], &spec[at + c.len_utf8()..]));
    for spec in cuts.flat_map(|(before, after)| [before.to_owned(), format!("{before}{after}")]) {
        if let Err(errors) = yaccgen::generate(&SourceFile::new("a.y", &spec)) {
            assert!(errors.to_string().contains("a.y:"), "{spec}");
        }
    }
}

/// The references in the last action of a grammar whose rule is `s : N[x] N`.
fn references(action: &str) -> Vec<String> {
    let source = SourceFile::new("a.y", &format!("%token <u8> N %% s : N[x] N {{ {action} }}"));
    let front = FrontEnd::new(&source, Language::Rust);
    assert!(!front.diagnostics.has_errors(), "{}", front.diagnostics);
    let action = front.resolved.definitions.last().unwrap().alternatives[0].action.as_ref();
    action.unwrap().references.iter().map(|it| source.slice(it.span).to_owned()).collect()
}

#[test]
fn rusts_own_marks_are_no_references() {
    for (action, expected) in [
        ("match $1 { n @1..=5 | n @ 7 | n@8 | n @-1 => @2, r#in @_ => @x };", "$1 @2 @x"),
        ("let all @[x] = f($x); let n @Some(_) = g(&mut @1); return @$;", "$x @1 @$"),
        ("matches!($2, n @1..=5); note!(at @1); note!($1 @2); for _ in @1 {}", "$2 @1 $1 @2 @1"),
        (
            "macro_rules! m { (@go $($x:expr),*) => { $crate::f($($x),*, $2) } } m!(@go $x);",
            "$2 $x",
        ),
        ("dbg!(@x); if !(@1 == @2) {}", "@x @1 @2"),
    ] {
        assert_eq!(references(action).join(" "), expected, "{action}");
    }
}

#[test]
fn a_broken_spec_is_resolved_as_far_as_it_goes() {
    let spec = "%token A // one\n%tokn B\n%%\ns : A missing t*[all] { f($all) } | : ;\n/* two */ t : A B ;";
    let source = SourceFile::new("a.y", spec);
    let FrontEnd { resolved, lowered, diagnostics } = FrontEnd::new(&source, Language::Rust);
    assert!(lowered.is_none() && !resolved.is_whole);
    let lines: Vec<_> = diagnostics.iter().map(|error| error.line().unwrap()).collect();
    assert_eq!(lines, [2, 4, 4], "{diagnostics}");
    let mentions =
        resolved.mentions.iter().map(|it| format!("{:?} {}", it.role, source.slice(it.span)));
    assert_eq!(
        mentions.collect::<Vec<_>>().join(", "),
        "Definition A, Definition s, Use A, Use t, Definition all, Use $all, Definition t, Use A"
    );
    let comments = resolved.spec.comments.iter().map(|&comment| source.slice(comment));
    assert_eq!(comments.collect::<Vec<_>>(), ["// one", "/* two */"]);
}

#[test]
fn the_faults_of_an_unused_rule_with_parameters_fail_no_build() {
    let source = SourceFile::new("a.y", "%% s : 'a' ; f(X) : X missing 'b' %prec P { $9 } ;");
    let analysis = yaccgen::analyse(&source, Language::Rust).unwrap();
    let names: Vec<_> = analysis.grammar.terminals.iter().skip(3).map(|it| &it.name).collect();
    assert_eq!(names, ["'a'"]);
}

#[test]
fn the_language_is_told_from_syntax_and_never_from_comments() {
    for (spec, language) in [
        ("%% s -> Node : 'a' { f($1); } ;", Language::Rust),
        ("/* printf(\"%d\", n++); */ %token <i64> N %% s : N ;", Language::Rust),
        ("%parse-param { names: Names } %% s : 'a' ;", Language::Rust),
        ("%% s : 'a'* ;", Language::Rust),
        ("%% s : 'a' { $<i64>0; } ;", Language::Rust),
        ("/* let mut v: Vec<u8> */ %% s : 'a' { n++; } ;", Language::C),
        ("%union { int n; } %% s : 'a'* { f(\"vec![]\"); } ;", Language::C),
        ("%parse-param { ns::Driver& driver } %% s : 'a' ;", Language::C),
    ] {
        assert_eq!(yaccgen::language_of(&SourceFile::new("a.y", spec)), language, "{spec}");
    }
}

#[test]
fn a_missing_include_is_not_followed_by_undefined_names() {
    let source = SourceFile::new("a.y", "%include \"gone.y\"\n%%\ns : A B ;");
    let errors = yaccgen::generate(&source).unwrap_err();
    let messages: Vec<_> = errors.iter().map(|error| error.message()).collect();
    assert!(
        matches!(messages[..], [only] if only.starts_with("cannot include gone.y")),
        "{errors}"
    );
}
