//! The file that `report --format html` writes. What its script makes of it is tested in
//! `tests/browser`.

use std::{collections::BTreeSet, fs};

use serde_json::{Value, json};

use crate::{Folder, Printed, YACCGEN};

const MARKUP: &str = include_str!("../browser/markup.y");
const DATA: &str = r#"<script type="application/json" id="data">"#;

fn page(spec: &str, options: &str) -> String {
    let arguments = format!("report spec --format html {options}");
    Folder::new(YACCGEN, spec).run(&arguments, 0).stdout
}

/// What stands between each `start` and the next `end`.
fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split_once(end).unwrap().0)
}

fn data(page: &str) -> Value {
    let json = between(page, DATA, "</script>").next().unwrap();
    assert!(!json.contains('<'));
    json.parse().unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn number(value: &Value) -> usize {
    value.as_u64().unwrap().try_into().unwrap()
}

/// The members of a shared set.
fn members(data: &Value, set: &Value) -> Vec<usize> {
    let mut all = Vec::new();
    let mut next = 0;
    let runs = set.as_u64().map(|_| &data["sets"][number(set)]);
    for pair in runs.map_or(&[][..], list).chunks(2) {
        let start = next + number(&pair[0]);
        next = start + number(&pair[1]);
        all.extend(start..next);
    }
    all
}

#[test]
fn tokens_that_are_spelled_like_markup_stay_text() {
    for options in ["", "--algorithm ll1"] {
        let page = page(MARKUP, options);
        for markup in ["<b>", "<i>", "<img", "<!--", "<script>"] {
            assert!(!page.contains(markup), "{markup}");
        }
        assert_eq!(page.matches("</script").count(), 2);
        let data = data(&page);
        for token in [r#""</script><b>""#, r#""<!--""#, r#""&amp;""#, r#"'"'"#] {
            assert!(list(&data["symbols"]).contains(&token.into()), "{token}");
        }
        assert!(page.contains(">&quot;&amp;amp;&quot;</text>"));
    }
}

#[cfg(unix)]
#[test]
fn a_file_name_that_is_spelled_like_markup_stays_text() {
    let folder = Folder::new(YACCGEN, "");
    let name = "<b>&amp;<!--.y";
    fs::write(folder.path(name), "%%\na: 'a';").unwrap();
    let page = Printed::by(folder.command("report --format html").arg(name), 0).stdout;
    assert!(page.contains("<title>&lt;b&gt;&amp;amp;&lt;!--.y"));
    assert_eq!(data(&page)["file"], name);
}

#[test]
fn every_link_in_the_file_leads_to_a_symbol_in_it() {
    let page = page(MARKUP, "");
    let links: BTreeSet<_> = between(&page, r#" href=""#, "\"").collect();
    let symbols = ["expr", "item", "left", "list", "right"];
    let symbols = symbols.map(|name| format!("#symbol-{name}"));
    let expected = symbols.iter().map(String::as_str).chain(["#top", "data:,"]);
    assert_eq!(links, expected.collect());
    assert!(list(&data(&page)["symbols"]).contains(&"expr?".into()));
    for outside in [" src=\"", "url(", "@import"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

/// The script makes its links from these indexes.
#[test]
fn the_states_lead_where_those_of_the_json_report_do() {
    let two_starts = "%start a b\n%%\na: 'x' b | %empty; b: a 'y' | 'z';";
    for spec in [MARKUP, two_starts] {
        let data = data(&page(spec, ""));
        let report = Folder::new(YACCGEN, spec).run("report spec --format json", 0).json();
        let name = |symbol: &Value| data["symbols"][number(symbol)].as_str().unwrap();
        let text = |item: &Value| {
            let rule = &data["rules"][number(&item[0])];
            let mut words: Vec<_> = list(&rule["rhs"]).iter().map(name).collect();
            words.insert(number(&item[1]), "•");
            Value::from(format!("{}: {}", name(&rule["lhs"]), words.join(" ")))
        };
        assert_eq!(list(&data["states"]).len(), report["counts"]["states"]);
        for (state, expected) in list(&data["states"]).iter().zip(list(&report["states"])) {
            let items = list(&expected["items"]).iter().map(|it| it["text"].clone());
            assert!(list(&state["items"]).iter().map(text).eq(items), "{expected}");
            for (ours, theirs) in [("shifts", "actions"), ("gotos", "gotos")] {
                let targets = list(&expected[theirs]).iter().filter_map(|it| it.get("state"));
                let targets: BTreeSet<_> = targets.map(number).collect();
                assert_eq!(members(&data, &state[ours]), Vec::from_iter(targets));
            }
        }
    }
}

#[test]
fn conflicts_that_are_expected_still_get_examples() {
    let data = data(&page("%expect 1\n%%\ne: e '+' e | 'n';", ""));
    assert_eq!(list(&data["conflicts"]).len(), 1);
    assert_eq!(data["conflicts"][0]["isAmbiguous"], true);
}

#[test]
fn all_conflicts_are_listed_but_only_the_first_are_searched() {
    let rule = |n| format!("s: \"t{n}\" a{n} | \"t{n}\" 'x'; a{n}: 'x';\n");
    let data = data(&page(&format!("%%\n{}", String::from_iter((0..60).map(rule))), ""));
    let conflicts = list(&data["conflicts"]);
    let searched = conflicts.iter().filter(|it| it["choices"][0]["derivation"].is_array());
    assert_eq!((conflicts.len(), searched.count()), (60, 50));
}

#[test]
fn the_data_grows_with_the_states_and_not_with_the_actions() {
    let keywords = Vec::from_iter((0..200).map(|n| format!("\"k{n}\""))).join(" | ");
    let spec = format!("%%\ns: {};\nword: {keywords};", "word ".repeat(200));
    // 40,000 shifts, and as many lookaheads.
    assert!(data(&page(&spec, "")).to_string().len() < 40_000);
}

#[test]
fn only_a_list_is_drawn_as_a_loop() {
    for (rules, is_loop, labels) in [
        ("X | s S X", true, "S X"),
        ("X S s | X", true, "S X"),
        ("%empty | s X S", true, "S X"),
        ("X | s S", false, "S X s"),
        ("X | S s S", false, "S S X s"),
        ("X | s S X | S", false, "S S X X s"),
    ] {
        let page = page(&format!("%token X S\n%%\ns: {rules};"), "");
        let svg = between(&page, "<template", "</template>").next().unwrap();
        let texts = between(svg, "<text", "</text>");
        let mut drawn = Vec::from_iter(texts.map(|it| it.split_once('>').unwrap().1));
        drawn.sort_unstable();
        assert_eq!(drawn.join(" "), labels, "{rules}");
        assert_eq!(svg.contains(r#"class="repeat""#), is_loop, "{rules}");
    }
}

/// The labels and the loops, bypasses and choices of each card's diagram, as `loop(X ',')`.
fn shapes(spec: &str) -> Vec<String> {
    let shape = |svg: &str| {
        let mut shape = String::new();
        // For each open `<g>`, whether it opened a parenthesis.
        let mut groups = Vec::new();
        for (tag, text) in svg.split('<').filter_map(|it| it.split_once('>')) {
            match tag.split(' ').next().unwrap() {
                "g" => {
                    let class = between(tag, "class=\"", "\"").next().unwrap_or_default();
                    let is_shown = ["repeat", "optional", "choice"].contains(&class);
                    shape.extend(is_shown.then(|| format!(" {class}(")));
                    groups.push(is_shown);
                }
                "/g" => shape.extend(groups.pop().unwrap().then_some(')')),
                "text" => shape += &format!(" {text}"),
                _ => {}
            }
        }
        shape.replace("( ", "(").trim().to_owned()
    };
    between(&page(spec, ""), "<template", "</template>").map(shape).collect()
}

#[test]
fn repetitions_and_groups_are_drawn_in_place() {
    for (written, drawn) in [
        ("A B?", "A optional(B)"),
        ("A+", "repeat(A)"),
        ("A*", "optional(repeat(A))"),
        ("(A | B C)+", "repeat(choice(A B C))"),
        ("separated_nonempty_list(B, A)", "repeat(B A)"),
        ("separated_list(B, A)", "optional(repeat(B A))"),
        ("separated_nonempty_list((B C), A)", "A optional(repeat(B C A))"),
        ("A {} B {}", "A { … } B"),
    ] {
        assert_eq!(shapes(&format!("%token A B C\n%%\ns: {written};")), [drawn]);
    }
}

#[test]
fn deep_nesting_ends_in_a_box_of_text() {
    let spec = format!("%token A B\n%%\ns: {}A{};", "(B ".repeat(40), ")?".repeat(40));
    assert!(shapes(&spec)[0].starts_with("optional(B optional(B optional(B (B (B "));
}

#[test]
fn each_written_name_has_a_card_that_lists_its_synthetic_rules() {
    let spec = "%token A B\n%%\ns: op pair(A, t) t? ;\n%inline op: A | B ;\n\
        pair(X, Y): X /* , */ Y+ ;\nt: B ;\nlost: A ;\ns: B ;";
    let drawn = ["choice(op pair(A, t) optional(t) B)", "choice(A B)", "X repeat(Y)", "B", "A"];
    assert_eq!(shapes(spec), drawn);
    let data = data(&page(spec, ""));
    let name = |symbol: &Value| data["symbols"][number(symbol)].clone();
    let cards = list(&data["cards"]).iter().map(|card| {
        let synthetic = Vec::from_iter(list(&card["synthetic"]).iter().map(name));
        json!([card["title"], card["symbol"].is_number(), synthetic, card["users"]])
    });
    let expected = json!([
        ["s", true, ["$accept", "t?"], []],
        ["op", false, [], [0]],
        ["pair(X, Y)", false, ["pair(A, t)", "t+"], [0]],
        ["t", true, [], [0]],
        ["lost", false, [], []],
    ]);
    assert_eq!(Value::from_iter(cards), expected);
}

#[test]
fn the_undefined_token_is_listed_if_a_rule_has_it() {
    for options in ["--algorithm lr0", "--closure", "--algorithm ll1"] {
        for (rules, is_listed) in [("YYUNDEF | s YYUNDEF", true), ("a | b; a: ; b: ", false)] {
            let data = data(&page(&format!("%%\ns: {rules};"), options));
            assert_eq!(list(&data["symbols"]).contains(&"$undefined".into()), is_listed);
        }
    }
}
