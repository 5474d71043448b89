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
    assert_eq!(
        report["rules"][3],
        json!({"number": 3, "lhs": "e1", "rhs": [], "line": 4})
    );
}

#[test]
fn the_json_tables_are_enough_to_parse_with() {
    let report = report(OPERATORS);
    let number = |value: &Value| value.as_u64().unwrap() as usize;
    let parse = |mut input: &[&str]| {
        let (mut stack, mut rules) = (vec![number(&report["starts"][0]["state"])], Vec::new());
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
