//! Verdicts and groupings that the reference manual prescribes.

use std::{fs, process::Command};

use lua::ast::{Expr, Statement};

/// The verdicts of `cases.txt`, which `against_luac.rs` confirms.
#[test]
fn corner_cases_get_their_verdicts() {
    for line in include_str!("cases.txt").lines() {
        let (verdict, source) = line.split_once(' ').unwrap();
        let source = source.replace('␤', "\n").replace('␍', "\r");
        let tree = lua::parse(source.as_bytes());
        assert_eq!(tree.errors().is_empty(), verdict == "+", "{line}: {:?}", tree.errors());
    }
}

#[test]
fn strings_and_comments_hold_any_bytes() {
    assert!(lua::parse(b"x = '\xff\0' .. [[\xc3]] -- \xfe").errors().is_empty());
    assert!(!lua::parse(b"x\xff = 1").errors().is_empty());
}

#[test]
fn a_parenthesis_continues_the_statement() {
    for (source, count) in [("a = b (c) ()", 1), ("f()\n(g)()", 1), ("a = b; (c) ()", 3)] {
        let tree = lua::parse(source.as_bytes());
        assert!(tree.errors().is_empty(), "{source}");
        assert_eq!(tree.root().block().statements().count(), count, "{source}");
    }
}

fn grouped(expr: Expr<'_, [u8]>) -> String {
    let text = |bytes| str::from_utf8(bytes).unwrap();
    match expr {
        Expr::Binary(binary) => {
            let operator = text(binary.operator().text());
            format!("({} {operator} {})", grouped(binary.left()), grouped(binary.right()))
        }
        Expr::Unary(unary) => {
            format!("({}{})", text(unary.operator().text()), grouped(unary.operand()))
        }
        _ => text(expr.text()).to_owned(),
    }
}

#[test]
fn operators_group_as_in_the_manual() {
    for expected in [
        "(a or (b and (c < (d | (e ~ (f & (g << (h .. (i + (j * (-(k ^ l))))))))))))",
        "(((((((((((#a) // b) - c) .. d) >> e) & f) ~ g) | h) ~= i) and j) or k)",
        "(a .. (b .. c))",
        "(a ^ (b ^ (-c)))",
        "((a - b) - c)",
        "((a < b) == c)",
    ] {
        let source = format!("x = {}", expected.replace(['(', ')'], ""));
        let tree = lua::parse(source.as_bytes());
        let Some(Statement::Assign(assign)) = tree.root().block().statements().next() else {
            panic!("{source} is no assignment");
        };
        assert_eq!(assign.values().map(grouped).collect::<Vec<_>>(), [expected]);
    }
}

#[test]
fn the_command_outlines_a_file_in_spite_of_its_error() {
    let folder = tempfile::tempdir().unwrap();
    let source = "function m.list:map(f, ...)\n  local function step() x = (1 end\nend\n\
                  return { run = function(...) end, function(a) end }\n";
    fs::write(folder.path().join("m.lua"), source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_lua"));
    let output = command.current_dir(&folder).arg("m.lua").output().unwrap();
    let outline = [
        "m.lua",
        "    1  function m.list:map(f, ...)",
        "    2    local function step()",
        "    4  run = function(...)",
        "    4  function(a)",
    ];
    assert_eq!(str::from_utf8(&output.stdout).unwrap().lines().collect::<Vec<_>>(), outline);
    assert!(output.stderr.starts_with(b"m.lua:2:31: error: missing `)`"), "{output:?}");
    assert_eq!(output.status.code(), Some(1));
}
