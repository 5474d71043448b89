//! The verdicts on random attribute grammars, against tests written from the definitions.

use fastrand::Rng;
use flm_gencore::{SourceFile, code::Language};
use flm_workbench::{report::AttributeSummary, subject::Subject, trace::Trace};
use serde_json::json;

use crate::{Folder, YACCGEN};

/// Every symbol has four attributes. The first two are inherited, so the start symbol 0 lacks them.
/// An occurrence is `4 * position + attribute`.
type Edges = Vec<(usize, usize)>;

struct Rule {
    symbols: Vec<usize>,
    suffixes: Vec<&'static str>,
    edges: Edges,
}

fn random(rng: &mut Rng) -> (String, Vec<Rule>) {
    let mut spec =
        "%inh <u8> a0 : n1\n%inh <u8> a1 : n1\n%syn <u8> a2 : n0 n1\n%syn <u8> a3 : n0 n1\n%%\n"
            .to_owned();
    let mut rules = Vec::new();
    let odds = rng.usize(3..12);
    for (lhs, width) in [(0, rng.usize(1..3)), (0, 1), (1, 0), (1, 0), (1, rng.usize(..2))] {
        let symbols = [vec![lhs], vec![1; width]].concat();
        let suffixes =
            Vec::from_iter((0..width).map(|_| ["*", "+", "?", "", "", ""][rng.usize(..6)]));
        let all = Vec::from_iter((if lhs == 0 { 2 } else { 0 })..4 * symbols.len());
        let is_defined = |it: usize| (it < 4) == (it % 4 >= 2);
        let show = |it: usize| match it / 4 {
            0 => format!("$$.a{it}"),
            at => format!("${}.a{}", 2 * at, it % 4),
        };
        let right = String::from_iter(suffixes.iter().map(|it| format!(" n1{it} ';'")));
        spec += &format!("n{lhs} : '{}'{right} {{", rules.len());
        let mut edges = Vec::new();
        for &to in all.iter().filter(|&&it| is_defined(it)) {
            let mut reads = all.clone();
            reads.retain(|&it| rng.usize(..if is_defined(it) { 90 } else { odds }) == 0);
            edges.extend(reads.iter().map(|&from| (from, to)));
            spec += &format!(
                " {} = f({});",
                show(to),
                Vec::from_iter(reads.into_iter().map(show)).join(", ")
            );
        }
        spec += " } ;\n";
        rules.push(Rule { symbols, suffixes, edges });
    }
    (spec, rules)
}

fn closure(mut edges: Edges) -> Edges {
    let direct = edges.clone();
    let mut done = 0;
    while let Some(&(from, via)) = edges.get(done) {
        done += 1;
        for &(_, to) in direct.iter().filter(|it| it.0 == via) {
            if !edges.contains(&(from, to)) {
                edges.push((from, to));
            }
        }
    }
    edges
}

fn is_acyclic(edges: Edges) -> bool {
    closure(edges).iter().all(|it| it.0 != it.1)
}

/// The rule's graph with `relation` at each `n1` from position `first` on.
fn with(rule: &Rule, relation: &Edges, first: usize) -> Edges {
    let places = (first..rule.symbols.len()).filter(|&at| rule.symbols[at] == 1);
    let added = places.flat_map(|at| relation.iter().map(move |it| (4 * at + it.0, 4 * at + it.1)));
    added.chain(rule.edges.clone()).collect()
}

/// Whether some numbering of the groups of `n1` suits every rule.
fn is_partitioned(rules: &[Rule]) -> bool {
    (0..81_usize).any(|code| {
        let group = |it: usize| 2 * (code / 3_usize.pow(it as u32) % 3) + it / 2;
        let order =
            (0..16).map(|it| (it / 4, it % 4)).filter(|it| group(it.0) < group(it.1)).collect();
        rules.iter().all(|rule| is_acyclic(with(rule, &order, 0)))
    })
}

/// Kastens's test: the induced dependencies, the groups from the last backwards, and then every rule.
fn is_ordered(rules: &[Rule]) -> bool {
    let laid_over = |rule: &Rule, relations: &[Edges; 2]| -> Edges {
        let at = |at: usize| {
            relations[rule.symbols[at]].iter().map(move |it| (4 * at + it.0, 4 * at + it.1))
        };
        (0..rule.symbols.len()).flat_map(at).chain(rule.edges.clone()).collect()
    };
    let mut induced = [Edges::new(), Edges::new()];
    for rule in rules.iter().cycle().take(60) {
        for (from, to) in closure(laid_over(rule, &induced)) {
            let own = &mut induced[rule.symbols[from / 4]];
            if from / 4 == to / 4 && !own.contains(&(from % 4, to % 4)) {
                own.push((from % 4, to % 4));
            }
        }
    }
    if !induced.iter().all(|it| is_acyclic(it.clone())) {
        return false;
    }
    let orders = induced.map(|edges| {
        let mut round_of = [0; 4];
        for (round, attribute) in (1..10).flat_map(|round| (0..8).map(move |it| (round, it % 4))) {
            let is_ready = edges.iter().all(|it| it.0 != attribute || round_of[it.1] > 0);
            if round_of[attribute] == 0 && round % 2 == attribute / 2 && is_ready {
                round_of[attribute] = round;
            }
        }
        (0..16).map(|it| (it / 4, it % 4)).filter(|it| round_of[it.0] > round_of[it.1]).collect()
    });
    rules.iter().all(|rule| is_acyclic(laid_over(rule, &orders)))
}

fn is_strongly_non_circular(rules: &[Rule]) -> bool {
    let mut merged = Edges::new();
    for rule in rules[2..].iter().cycle().take(15) {
        let paths = closure(with(rule, &merged, 1));
        merged = paths
            .into_iter()
            .filter(|it| it.0 < 2 && (2..4).contains(&it.1))
            .chain(merged)
            .collect();
    }
    rules.iter().all(|rule| is_acyclic(with(rule, &merged, 1)))
}

fn passes(rules: &[Rule]) -> Option<usize> {
    let rank = |it: usize| if (2..4).contains(&it) { 99 } else { it / 2 };
    let mut pass = [[1; 4]; 2];
    for rule in rules.iter().cycle().take(400) {
        for &(from, to) in &rule.edges {
            let least = pass[rule.symbols[from / 4]][from % 4] + usize::from(rank(from) > rank(to));
            let own = &mut pass[rule.symbols[to / 4]][to % 4];
            *own = least.max(*own);
        }
    }
    let is_sound = rules.iter().all(|it| is_acyclic(it.edges.clone()));
    pass.concat().into_iter().max().filter(|&most| most <= 6 && is_sound)
}

/// Every sentence of `symbol` with at most `limit` tokens.
fn sentences(rules: &[Rule], symbol: usize, limit: usize) -> Vec<String> {
    let mut all = Vec::new();
    for (number, rule) in
        rules.iter().enumerate().filter(|it| it.1.symbols[0] == symbol && limit > 0)
    {
        let mut heads = vec![number.to_string()];
        for &suffix in &rule.suffixes {
            let mut ends = if matches!(suffix, "*" | "?") { heads.clone() } else { Vec::new() };
            for _ in 0..if matches!(suffix, "*" | "+") { limit } else { 1 } {
                let longer = |head: String| {
                    sentences(rules, 1, limit.saturating_sub(head.len() + 1))
                        .into_iter()
                        .map(move |it| head.clone() + &it)
                };
                heads = heads.into_iter().flat_map(longer).collect();
                ends.extend(heads.clone());
            }
            heads = ends.into_iter().filter(|it| it.len() < limit).map(|it| it + ";").collect();
        }
        all.append(&mut heads);
    }
    all
}

#[test]
fn verdicts_agree_with_the_definitions() {
    let mut circular = 0;
    for seed in 0..300 {
        let (spec, rules) = random(&mut Rng::with_seed(seed));
        let source = SourceFile::new("spec", &spec);
        let subject =
            Subject::new(source, Language::Rust, None, yaccgen::Purpose::Inspect).unwrap();
        let found = json!(AttributeSummary::of(&subject));
        assert_eq!(found["passes"], json!(passes(&rules)), "{spec}");
        assert_eq!(found["l_attributed"], passes(&rules) == Some(1), "{spec}");
        assert_eq!(found["ordered"], is_ordered(&rules), "{spec}");
        assert_eq!(found["partitioned"], is_partitioned(&rules), "{spec}");
        assert_eq!(found["strongly_non_circular"], is_strongly_non_circular(&rules), "{spec}");
        let chain = [
            "s_attributed",
            "l_attributed",
            "ordered",
            "partitioned",
            "strongly_non_circular",
            "non_circular",
        ];
        assert!(chain.map(|it| found[it] == true).is_sorted(), "{spec}");

        // A trace lays the rules' graphs over one tree, and shares nothing with Knuth's test.
        let has_cycle = |text: &String| {
            let tokens = String::from_iter(text.chars().map(|it| format!("'{it}' ")));
            Trace::new(&subject, None, &tokens).unwrap().has_cycle()
        };
        let mut notes = subject.diagnostics().iter().flat_map(|it| it.notes());
        let shown = notes.find_map(|it| it.strip_prefix("a shortest input with this cycle: "));
        let shown = shown.map(|it| it.replace(['\'', ' '], ""));
        assert_eq!(found["non_circular"], shown.is_none(), "{spec}");
        assert!(shown.iter().all(has_cycle), "{spec}");
        circular += usize::from(shown.is_some());
        let limit = shown.map_or(6, |it| it.len() - 1);
        assert!(!sentences(&rules, 0, limit).iter().any(has_cycle), "{spec}");
    }
    assert!((30..270).contains(&circular), "{circular}");
}

#[test]
fn a_circular_grammar_gets_its_verdicts_and_fails() {
    let spec = "%syn <u8> up : s\n%inh <u8> down : b\n%%\n\
        s : b { $$.up = $b.down; $b.down = $$.up; } ;\nb : \"<script>\" ;\n";
    let folder = Folder::new(YACCGEN, spec);
    let printed = folder.run("check spec --format json", 1).stdout;
    let found: serde_json::Value = serde_json::from_str(&printed).unwrap();
    assert_eq!(found["attributes"]["non_circular"], false);
    assert!(!folder.run("report spec --format html", 1).stdout.contains("\"<script>"));
}
