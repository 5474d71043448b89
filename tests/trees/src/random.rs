//! Seeded random tree grammars. The terms of an alternative are labelled `p0`, `p1` and so on.

use fastrand::Rng;
use flm_gencore::{SourceFile, code::Language};
use yaccgen::{Analysis, FrontEnd, Purpose};

const TOKENS: [&str; 5] = ["A", "B", "C", "D", "E"];

/// Specs that `generate` takes and whose nonterminals are all productive. Many have conflicts.
pub fn specs(seed: u64) -> impl Iterator<Item = (String, Analysis)> {
    let mut random = Rng::with_seed(seed);
    std::iter::repeat_with(move || spec(&mut random)).filter_map(|spec| {
        let front_end = FrontEnd::new(&SourceFile::new("", &spec), Language::Rust);
        let analysis = front_end.analyse(None, Purpose::Generate).ok()?;
        let is_sound = analysis.grammar.productive().iter().all(|&is| is);
        (is_sound && analysis.table.rows.len() > 10).then_some((spec, analysis))
    })
}

fn spec(random: &mut Rng) -> String {
    let names: Vec<_> = (0..random.usize(2..5)).map(|index| format!("n{index}")).collect();
    let mut text =
        format!("%define api.tree\n%token {}\n%trivia T\n%start n0 n1\n", TOKENS.join(" "));
    for token in TOKENS {
        let kind = random.choice(["left", "right", "nonassoc", "token", "token"]).unwrap();
        text += &format!("%{kind} {token}\n");
    }
    text += "%%\n";
    let recovers = random.u8(..3) == 0;
    for name in &names {
        let has_labels = random.bool();
        for _ in 0..random.usize(1..4) {
            let mut terms: Vec<_> = (0..random.usize(..4))
                .map(|place| format!("{}[p{place}]", term(random, &names)))
                .collect();
            if recovers && random.u8(..4) == 0 {
                terms.insert(random.usize(..=terms.len()), "error".into());
            }
            if has_labels && random.u8(..6) == 0 {
                terms = vec![random.choice(&names).unwrap().clone()];
            } else if has_labels {
                terms.push(format!("#Of{name}x{}", random.u8(..3)));
            }
            text += &format!("{name} : {} ;\n", terms.join(" "));
        }
    }
    text + "%inline either : A | B ;\nclosed(X) : '(' X[p0] ')' ;\n"
}

fn term(random: &mut Rng, names: &[String]) -> String {
    let [first, second] = [(); 2].map(|()| match random.u8(..3) {
        0 => random.choice(names).unwrap().as_str(),
        _ => random.choice(TOKENS).unwrap(),
    });
    match random.u8(..18) {
        0 => format!("{first}?"),
        1 => format!("{first}*"),
        2 => format!("{first}+"),
        3 => format!("({first} | {second})"),
        4 => format!("({first} {second})*"),
        5 => format!("separated_list(',', {first})"),
        6 => format!("closed({first})"),
        7 => "either".into(),
        _ => first.into(),
    }
}
