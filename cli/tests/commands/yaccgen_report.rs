//! `yaccgen report`.

use serde_json::{Value, json};

use crate::{Folder, YACCGEN};

/// `'+'` has no precedence, so it is in conflicts.
const OPERATORS: &str = "%nonassoc '<'\n%%\ne : e '<' e | e '+' e | 'n' ;\n";

fn report(spec: &str) -> Value {
    let folder = Folder::new(YACCGEN, spec);
    folder.run("report spec --format json", 0).json()
}

fn find<'a>(list: &'a Value, key: &str, value: &str) -> Option<&'a Value> {
    list.as_array().unwrap().iter().find(|it| it[key] == value)
}

#[test]
fn sets_are_the_textbooks() {
    let spec = "%token '+' '*' '(' ')' id\n%%\n\
        e : t e1 ;\ne1 : '+' t e1 | ;\nt : f t1 ;\nt1 : '*' f t1 | ;\nf : '(' e ')' | id ;\n";
    let report = report(spec);
    for expected in [
        json!({"name": "e1", "nullable": true, "first": ["'+'"], "follow": ["$end", "')'"]}),
        json!({"name": "f", "nullable": false, "first": ["'('", "id"],
            "follow": ["$end", "'+'", "'*'", "')'"]}),
    ] {
        let name = expected["name"].as_str().unwrap();
        assert_eq!(find(&report["nonterminals"], "name", name), Some(&expected));
    }
    assert_eq!(report["rules"][3], json!({"number": 3, "lhs": "e1", "rhs": [], "line": 4}));
}

#[test]
fn the_json_tables_are_enough_to_parse_with() {
    let report = report(OPERATORS);
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let parse = |mut input: &[&str]| {
        let mut stack = vec![number(&report["starts"][0]["state"])];
        let mut rules = Vec::new();
        loop {
            let state = &report["states"][stack[stack.len() - 1]];
            let default = json!({"action": "reduce", "rule": state["default"]});
            let token = input.first().unwrap_or(&"$end");
            let entry = find(&state["actions"], "token", token).unwrap_or(&default);
            if entry["action"] == "shift" {
                stack.push(number(&entry["state"]));
                input = &input[1..];
            } else if entry["rule"].is_number() {
                rules.push(number(&entry["rule"]));
                let rule = &report["rules"][number(&entry["rule"])];
                stack.truncate(stack.len() - rule["rhs"].as_array().unwrap().len());
                let gotos = &report["states"][stack[stack.len() - 1]]["gotos"];
                let goto = find(gotos, "symbol", rule["lhs"].as_str().unwrap());
                stack.push(number(&goto.unwrap()["state"]));
            } else {
                return (entry["action"] == "accept").then_some(rules);
            }
        }
    };
    let sum = parse(&["'n'", "'<'", "'n'", "'+'", "'n'"]);
    assert_eq!(sum, Some(vec![3, 3, 3, 2, 1]));
    assert_eq!(parse(&["'n'", "'<'", "'n'", "'<'", "'n'"]), None);
    assert_eq!(parse(&["'n'", "'+'"]), None);
}

#[test]
fn a_state_shows_lookaheads_decisions_and_conflicts() {
    let text = Folder::new(YACCGEN, OPERATORS).run("report spec", 0).stdout;
    let expected = "
state 5
  1 e: e • '<' e
  1 e: e '<' e •  [$end '<' '+']
  2 e: e • '+' e
    '<'       error
    '+'       shift 4
    $default  reduce 1
  precedence of rule 1 and '<': error
  conflict on '+': shift or reduce 1
";
    assert!(text.contains(expected), "{text}");
    assert!(text.contains("  state 5: conflict on '+': shift or reduce 1\n"));
    let state = &report(OPERATORS)["states"][5];
    assert_eq!(
        json!([state["decisions"], state["conflicts"]]),
        json!([
            [{"token": "'<'", "rule": 1, "outcome": "error"}],
            [{"token": "'+'", "shift": true, "rules": [1]}]
        ])
    );
}

#[test]
fn useless_rules_are_left_out() {
    let report = report("%%\ns : u | 'a' ;\nu : u 'b' ;\n");
    assert_eq!(report["counts"]["rules"], 1);
    assert_eq!(report["rules"][1]["rhs"], json!(["'a'"]));
    assert_eq!(find(&report["nonterminals"], "name", "u"), None);
}

fn text(spec: &str, flags: &str) -> String {
    let folder = Folder::new(YACCGEN, spec);
    folder.run(&format!("report spec {flags}"), 0).stdout
}

#[test]
fn the_grid_shows_errors_and_both_sides_of_a_conflict() {
    let expected = "
action and goto tables
  state  $end  '<'    '+'    'n'  │  e
  0                          s1   │  2
  1      r3    r3     r3          │
  2      acc   s3     s4          │
  3                          s1   │  5
  4                          s1   │  6
  5      r1    err    s4/r1       │
  6      r2    s3/r2  s4/r2       │
";
    let text = text(OPERATORS, "");
    assert!(text.contains(expected), "{text}");
}

/// For this state bison lists the error, then both of the rules 6 and 7 as overruled.
#[test]
fn the_grid_shows_every_reduction_that_loses_to_an_error() {
    let spec = "%nonassoc '<'
%%
s : a '<' | b '<' | c '<' | 'x' '<' 'y' ;
a : 'x' %prec '<' ;
b : 'x' ;
c : 'x' ;
";
    let text = text(spec, "");
    assert!(text.contains(" err/r6/r7 "), "{text}");
}

#[test]
fn a_wide_grid_is_cut_into_bands_or_left_out() {
    let keywords = |count| {
        let names = Vec::from_iter((0..count).map(|it| format!("KEYWORD{it}")));
        format!("%token {}\n%%\ns : {} ;\n", names.join(" "), names.join(" | "))
    };
    let banded = text(&keywords(15), "");
    let headings = Vec::from_iter(banded.lines().filter(|it| it.starts_with("  state  ")));
    assert_eq!(headings.concat().matches("KEYWORD").count(), 15);
    assert!(headings.iter().all(|line| line.chars().count() <= 100));
    assert!(text(&keywords(40), "").contains("too wide for a grid"));
    let top_down = text(&keywords(40), "--algorithm ll1");
    assert!(top_down.contains("prediction table\n  s\n    1 on KEYWORD0\n"));
}

#[test]
fn each_declaration_tells_what_it_decided() {
    let spec = "%right '=' '?'\n%left '+'\n%nonassoc '<'\n%%\ne : e '=' e | e '+' e | 'n' ;\n";
    let expected = "
precedence
  line 1: %right '=' '?'
    1 e: e '=' e
        shift on '=' in state 5: right-associative
        shift on '+' in state 5: the token binds tighter
    2 e: e '+' e
        reduce on '=' in state 6: the rule binds tighter
    decides nothing for '?'
  line 2: %left '+'
    1 e: e '=' e
        shift on '+' in state 5: the token binds tighter
    2 e: e '+' e
        reduce on '+' in state 6: left-associative
        reduce on '=' in state 6: the rule binds tighter
  line 3: %nonassoc '<'
    decides nothing
";
    let text = text(spec, "");
    assert!(text.contains(expected), "{text}");
    assert_eq!(
        report(OPERATORS)["precedence"],
        json!([{"line": 1, "directive": "%nonassoc", "tokens": ["'<'"], "idle": [], "decisions": [
            {"rule": 1, "tokens": ["'<'"], "outcome": "error", "reason": "non-associative", "states": [5]}
        ]}])
    );
}

#[test]
fn closure_shows_whole_item_sets() {
    let spec = "%token c d\n%%\ns : t t ;\nt : c t | d ;\n";
    let exact = text(spec, "--closure --algorithm canonical-lr");
    let expected = "  2 t: c • t  [c d]\n  + 2 t: • c t  [c d]\n  + 3 t: • d  [c d]\n";
    assert!(exact.contains(expected), "{exact}");
    assert!(exact.contains(&expected.replace("c d", "$end")), "{exact}");
    let simple = text(spec, "--closure --algorithm slr");
    assert!(simple.contains(&expected.replace("  [c d]", "")), "{simple}");
}

#[test]
fn dot_has_an_edge_for_each_transition_and_marks_conflicts() {
    let dot = text(OPERATORS, "--format dot");
    let report = report(OPERATORS);
    let mut expected = vec!["start0 -> 0;".to_owned()];
    for state in report["states"].as_array().unwrap() {
        let moves = ["actions", "gotos"].map(|key| state[key].as_array().unwrap());
        let targets = moves.into_iter().flatten().filter_map(|it| it.get("state"));
        expected.extend(targets.map(|target| format!("{} -> {target}", state["number"])));
    }
    let edges = dot.lines().filter(|line| line.contains(" -> "));
    let edges = edges.map(|line| line.trim().split(" [").next().unwrap());
    assert_eq!(Vec::from_iter(edges), expected);
    assert_eq!(dot.matches("conflict on").count(), 3);
}

#[test]
fn names_stay_text_in_dot() {
    let spec = "%%\ns : \"<b>&amp;\" '\"' \"\\\\N\" \"\u{1b}\" ;\n";
    let dot = text(spec, "--format dot");
    for label in
        ["&quot;&lt;b&gt;&amp;amp;&quot;", "'&quot;'", r"&quot;\\\\N&quot;", r"&quot;\\u{1b}&quot;"]
    {
        assert!(dot.contains(&format!("[label=< {label} >,")), "{label} in {dot}");
    }
    assert!(!dot.contains("<b>&") && !dot.contains('\u{1b}'));
}
