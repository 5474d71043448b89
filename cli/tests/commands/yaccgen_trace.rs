//! `yaccgen trace`.

use crate::{Folder, Printed, YACCGEN};

const SUMS: &str = "%token NUM\n%%\nsum : sum '+' NUM | NUM ;\n";

#[track_caller]
fn trace(spec: &str, tokens: &str, status: i32) -> Printed {
    let folder = Folder::new(YACCGEN, spec);
    Printed::by(folder.command("trace spec --tokens").arg(tokens), status)
}

#[test]
fn each_step_has_a_line() {
    let expected = "\
stack                           input  action
0                    NUM '+' NUM $end  shift 1
0 NUM 1                  '+' NUM $end  reduce 2 (sum: NUM)
0 sum 2                  '+' NUM $end  shift 3
0 sum 2 '+' 3                NUM $end  shift 4
0 sum 2 '+' 3 NUM 4              $end  reduce 1 (sum: sum '+' NUM)
0 sum 2                          $end  accept
accepted: 2 1
";
    assert_eq!(trace(SUMS, "NUM '+' NUM", 0).stdout, expected);
}

#[test]
fn tokens_go_by_name_literal_or_alias() {
    let spec = r#"%token EOL "end of line" LE "<="
%%
s : EOL | LE | ' ' | '\'' | '\n' | "a \"b\"" | '-' | "-" ;"#;
    for (rule, spellings) in [
        (1, &["EOL", r#" "end of line" "#, "EOL $end"][..]),
        (2, &["LE", r#""<=""#, "<="]),
        (3, &["' '", r"'\x20'", r"'\40'", r"'\u{20}'"]),
        (4, &[r"'\''"]),
        (5, &[r"'\n'", r"'\012'"]),
        (6, &[r#""a \"b\"""#]),
        (7, &["'-'"]),
        (8, &[r#""-""#]),
    ] {
        for tokens in spellings {
            let expected = format!("accepted: {rule}");
            assert_eq!(trace(spec, tokens, 0).last_line(), expected, "{tokens}");
        }
    }
}

#[test]
fn a_wrong_list_is_explained() {
    for (tokens, cause) in [
        ("NUMM", "no token `NUMM`; did you mean `NUM`?"),
        ("sum", "that is a nonterminal"),
        ("NUM '+", "not closed: '+"),
        ("'\\", "not closed"),
        ("'\\xé'", "no token"),
        ("NUM $end NUM", "tokens follow it"),
    ] {
        let Printed { stdout, stderr } = trace(SUMS, tokens, 1);
        assert!(stdout.is_empty() && stderr.contains(cause), "{stderr}");
    }
}

#[test]
fn a_rejection_lists_what_default_reductions_would_hide() {
    let spec = "%%\ns : t ';' ;\nt : 'a' | 'a' 'b' ;\n";
    assert_eq!(
        trace(spec, "'a' 'a'", 1).last_line(),
        "rejected: unexpected 'a' at token 2; expected ';', 'b'"
    );
    assert_eq!(trace(spec, "", 1).last_line(), "rejected: unexpected end of input; expected 'a'");
}

#[test]
fn start_chooses_among_the_start_symbols() {
    let folder = Folder::new(YACCGEN, "%start a b\n%%\na : b b ;\nb : 'x' ;\n");
    folder.run("trace spec --tokens 'x'", 1);
    let printed = folder.run("trace spec --tokens 'x' --start b", 0);
    assert_eq!(printed.last_line(), "accepted: 2");
    let printed = folder.run("trace spec --tokens 'x' --start c", 1);
    assert!(printed.stderr.contains("the grammar has a, b"));
}

#[test]
fn lines_stay_short_on_a_deep_stack() {
    let printed = trace("%%\ns : 'a' s | 'a' ;\n", &"'a' ".repeat(2000), 0);
    let mut steps = printed.stdout.lines().rev().skip(1);
    assert!(steps.all(|line| line.len() < 150));
}

#[test]
fn an_endless_run_is_cut_short() {
    let spec = "%%\ns : e s 'a' | f 'b' ;\ne : ;\nf : ;\n";
    assert_eq!(
        trace(spec, "'b'", 1).last_line(),
        "rejected: the parser would go on for ever without reading"
    );
}

#[test]
fn the_tree_comes_before_the_last_line() {
    let folder = Folder::new(YACCGEN, "%token a b\n%%\ns : t b t ;\nt : a | ;\n");
    let tree = "\n\ns (1)\n├─ t (2)\n│  └─ a\n├─ b\n└─ t (3) %empty\n\naccepted: ";
    for algorithm in ["slr", "lalr", "ielr", "canonical-lr", "ll1"] {
        let mut command = folder.command("trace spec --tree --algorithm");
        let printed = Printed::by(command.args([algorithm, "--tokens", "a b"]), 0);
        assert!(printed.stdout.contains(tree), "{}", printed.stdout);
    }
    let rejected = folder.run("trace spec --tree --tokens a", 1);
    assert!(!rejected.stdout.contains("└─"));
}

#[test]
fn a_deep_tree_has_short_lines() {
    let folder = Folder::new(YACCGEN, "%token a\n%%\ns : a s | ;\n");
    for algorithm in ["lalr", "ll1"] {
        let mut command = folder.command("trace spec --tree --algorithm");
        let printed = Printed::by(command.args([algorithm, "--tokens", &"a ".repeat(10_000)]), 0);
        let lines = Vec::from_iter(printed.stdout.lines().rev().skip(2));
        assert!(lines.iter().all(|line| line.len() < 150));
        assert_eq!(lines[0], format!("[+9984] {}└─ s (2) %empty", "   ".repeat(15)));
    }
}

#[test]
fn only_steps_that_reading_does_not_pay_for_end_a_trace() {
    // After the token come 2^30 reductions.
    let levels: String =
        (0..30).map(|level| format!("e{level} : e{0} e{0} ;\n", level + 1)).collect();
    let printed = trace(&format!("%%\ns : 'a' e0 ;\n{levels}e30 : ;"), "a", 1);
    let last = printed.stdout.lines().last().unwrap();
    assert_eq!(last, "rejected: the trace ends after 1000100 steps");
}
