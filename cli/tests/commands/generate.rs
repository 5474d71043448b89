//! `lexgen generate` and `yaccgen generate`.

use std::{fs, io, process::Command};

use crate::{Folder, LEXGEN, Printed, YACCGEN};

const ODD_LAYOUT: &str = "/* kept */ let  n=1 ;";
const SCANNER: &str = "%{\nuse super::parser::Token;\n%}\n%%\n\
    [0-9]+ { /* kept */ let  n=1 ; Token::NUM(n * yytext.parse::<i64>()?) }\n\
    \"+\" { Token::literal(yytext) }\n";
const PARSER: &str = "%token <i64> NUM\n%type <i64> sum\n%%\n\
    sum : NUM | sum '+' NUM { /* kept */ let  n=1 ; n * $1 + $3 } ;\n";

fn both() -> [Folder; 2] {
    [Folder::new(LEXGEN, SCANNER), Folder::new(YACCGEN, PARSER)]
}

#[test]
fn the_users_code_is_verbatim_and_the_rest_formatted() {
    for folder in both() {
        let Printed { stdout, stderr } = folder.run("generate spec", 0);
        assert_eq!(stderr, "");
        assert!(stdout.contains(ODD_LAYOUT), "{stdout}");
        assert!(stdout.contains("\n    use super::*;\n"), "{stdout}");
    }
}

#[test]
fn the_modules_compile_and_work() {
    let [scanner, parser] = both();
    scanner.run("generate spec -o scanner.rs", 0);
    fs::write(scanner.path("parser.rs"), parser.run("generate spec", 0).stdout).unwrap();
    let main = r#"mod parser; mod scanner;
        fn main() { print!("{}", parser::parse(scanner::Scanner::new("1+20+300")).unwrap()) }"#;
    fs::write(scanner.path("main.rs"), main).unwrap();
    let rustc = |arguments: &[&str]| {
        let mut rustc = Command::new("rustc");
        rustc.current_dir(&scanner.directory).args(["--edition=2024", "-L."]);
        Printed::by(rustc.args(arguments), 0);
    };
    let support = concat!(env!("CARGO_MANIFEST_DIR"), "/../support/src/lib.rs");
    rustc(&[support, "--crate-name=flm_support", "--crate-type=lib"]);
    rustc(&["main.rs", "--extern=flm_support", "-Dwarnings"]);
    assert_eq!(Printed::by(&mut Command::new(scanner.path("main")), 0).stdout, "321");
}

#[test]
fn rustfmt_leaves_the_modules_alone() {
    if !Command::new("rustfmt").arg("--version").output().is_ok_and(|it| it.status.success()) {
        return eprintln!("skipped: rustfmt is not installed");
    }
    for folder in both() {
        folder.run("generate spec -o generated.rs", 0);
        fs::write(folder.path("lib.rs"), "mod generated;\n").unwrap();
        for settings in ["", "hard_tabs = true\nmax_width = 40", "tab_spaces = 2\nmax_width = 200"]
        {
            fs::write(folder.path("rustfmt.toml"), settings).unwrap();
            let mut rustfmt = Command::new("rustfmt");
            rustfmt.current_dir(&folder.directory).args(["--check", "--edition=2024", "lib.rs"]);
            assert_eq!(Printed::by(&mut rustfmt, 0).stdout, "");
        }
    }
}

#[test]
fn comments_name_the_states_and_rules() {
    let module = Folder::new(YACCGEN, PARSER).run("generate spec", 0).stdout;
    for comment in ["// state 3: sum: sum '+' • NUM\n", "// rule 2: sum: sum '+' NUM\n"] {
        assert!(module.contains(comment), "{module}");
    }
    let odd = Folder::new(YACCGEN, "%%\ns : \"\\n*/ {\u{202e}\" { } ;\n");
    let module = odd.run("generate spec", 0).stdout;
    assert!(module.contains("// rule 1: s: \"\\n*/ {\\u{202e}\"\n"), "{module}");
}

#[cfg(unix)]
#[test]
fn the_output_keeps_its_mode() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::new(YACCGEN, PARSER);
    fs::write(folder.path("out.rs"), "old").unwrap();
    fs::set_permissions(folder.path("out.rs"), fs::Permissions::from_mode(0o640)).unwrap();
    folder.run("generate spec -o out.rs", 0);
    assert_ne!(folder.read("out.rs"), "old");
    assert_eq!(fs::metadata(folder.path("out.rs")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn files_and_standard_streams_give_the_same_module() {
    for folder in both() {
        let printed = folder.run("generate spec", 0).stdout;
        assert_eq!(folder.run("generate ./spec -o out.rs", 0).stdout, "");
        assert_eq!(folder.read("out.rs"), printed);
        assert_eq!(fs::read_dir(&folder.directory).unwrap().count(), 2);
        let spec = fs::File::open(folder.path("spec")).unwrap();
        let piped = Printed::by(folder.command("generate -").stdin(spec), 0).stdout;
        assert!(piped.lines().skip(1).eq(printed.lines().skip(1)));
    }
}

#[test]
fn a_long_rule_overflows_no_stack() {
    let folder = Folder::new(YACCGEN, &format!("%%\ns : {};\n", "'a' ".repeat(400)));
    assert!(folder.run("generate spec", 0).stdout.contains("pub fn parse"));
}

#[test]
fn a_broken_spec_is_shown_and_the_output_left_alone() {
    for (program, spec, place) in [
        (LEXGEN, "%%\na ;\n{NOPE} ;\n", "spec:3:1"),
        (YACCGEN, "%%\ns : 'a'\n  | nope ;\n", "spec:3:5"),
    ] {
        let folder = Folder::new(program, spec);
        fs::write(folder.path("out.rs"), "old").unwrap();
        let stderr = folder.run("generate spec -o out.rs", 1).stderr;
        assert!(stderr.contains(place) && stderr.contains("^^^^"), "{stderr}");
        assert_eq!(folder.read("out.rs"), "old");
    }
}

#[test]
fn a_warning_goes_to_standard_error_and_stops_nothing() {
    let folder = Folder::new(YACCGEN, "%%\ns : s '+' s | 'a' ;\n");
    let Printed { stdout, stderr } = folder.run("generate spec", 0);
    assert!(stderr.starts_with("warning") && stderr.contains("conflict"), "{stderr}");
    assert!(stdout.contains("pub fn parse"));
}

#[test]
fn a_file_that_cannot_be_used_is_named() {
    for folder in both() {
        let spec = folder.read("spec");
        for (arguments, message) in [
            ("generate absent", "cannot read absent"),
            ("generate spec -o absent/out.rs", "cannot write absent/out.rs"),
            ("generate spec -o .", "cannot write ."),
            ("generate spec -o ./spec", "would replace the spec"),
        ] {
            let stderr = folder.run(arguments, 1).stderr;
            assert!(stderr.contains(message), "{stderr}");
        }
        assert_eq!(folder.read("spec"), spec);
    }
}

#[test]
fn a_closed_pipe_changes_no_exit_status() {
    let closed = || io::pipe().unwrap().1;
    for folder in both() {
        let printed = Printed::by(folder.command("generate spec").stdout(closed()), 0);
        assert_eq!(printed.stderr, "");
        Printed::by(folder.command("generate absent").stderr(closed()), 1);
    }
}

#[cfg(unix)]
#[test]
fn output_goes_through_a_link() {
    let folder = Folder::new(LEXGEN, SCANNER);
    fs::write(folder.path("real.rs"), "old").unwrap();
    std::os::unix::fs::symlink("real.rs", folder.path("link.rs")).unwrap();
    folder.run("generate spec -o link.rs", 0);
    assert_eq!(folder.read("real.rs"), folder.run("generate spec", 0).stdout);
}
