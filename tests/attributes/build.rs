//! Generates the specs in `specs/` that are not circular, and seeded random grammars.

#[path = "src/random.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod random;

use std::{env, path::PathBuf};

use flm_gencore::{SourceFile, code::Language};
use random::Grammar;
use yaccgen::attributes::Evaluator;

fn main() {
    println!("cargo::rerun-if-env-changed=FLM_SEED");
    for number in (1..=15).filter(|number| ![11, 12, 14].contains(number)) {
        yaccgen::build(format!("specs/g{number}.y"));
    }
    yaccgen::build("specs/access.y");
    yaccgen::build("specs/owning.y");
    generate("undecided.y", &undecided());

    // How many grammars of each sort are still wanted.
    let mut wanted = [(Sort::Synthesised, 2), (Sort::SeveralVisits, 6), (Sort::OnDemand, 2)];
    let mut list = String::new();
    let mut seed: u64 = env::var("FLM_SEED").map_or(0, |seed| seed.parse().unwrap());
    while wanted.iter().any(|&(_, count)| count > 0) {
        seed += 1;
        let grammar = Grammar::new(seed);
        let own = sort(&grammar.spec(false));
        let Some((_, count)) = wanted.iter_mut().find(|it| Some(it.0) == own && it.1 > 0) else {
            continue;
        };
        *count -= 1;
        assert_eq!(sort(&grammar.spec(true)), Some(Sort::OnDemand));
        for is_forced in
            [false, true].into_iter().take(if own == Some(Sort::OnDemand) { 1 } else { 2 })
        {
            let name = format!("random-{seed}-{is_forced}.y");
            generate(&name, &grammar.spec(is_forced));
            list += &format!("subject!({seed}, {name:?}),\n");
        }
    }
    write("subjects.rs", &format!("[{list}]"));
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sort {
    Synthesised,
    SeveralVisits,
    OnDemand,
}

fn sort(spec: &str) -> Option<Sort> {
    let analysis = yaccgen::analyse(&SourceFile::new("random.y", spec), Language::Rust).ok()?;
    let (grammar, evaluator) = analysis.attributes()?;
    let inherits = grammar.attributes.indices().any(|it| grammar.is_inherited(it));
    match evaluator {
        Evaluator::OnDemand => Some(Sort::OnDemand),
        Evaluator::Visits(_) if !inherits => Some(Sort::Synthesised),
        Evaluator::Visits(all) => all.iter().any(|it| it.visits > 1).then_some(Sort::SeveralVisits),
    }
}

/// A circular grammar that Knuth's test gives up on. `mix` permutes eight attributes in every way,
/// and the work runs out before the test has come up the long chain to the cycle.
fn undecided() -> String {
    const COUNT: usize = 8;
    const LINKS: usize = 40;
    let all = |each: &dyn Fn(usize) -> String| (0..COUNT).map(each).collect::<String>();
    let links: String = (0..=LINKS).map(|link| format!(" link{link}")).collect();
    let mut spec = all(&|at| format!("%inh <u8> i{at} : mix\n%syn <u8> s{at} : mix\n"));
    spec +=
        &format!("%inh <u8> down :{links}\n%syn <u8> up : top{links}\n%syn <u8> other : top\n%%\n");
    spec += &format!(
        "top : mix {{ {} $$.up = $1.s0; $$.other = 1; }}\n",
        all(&|at| format!("$1.i{at} = {at};"))
    );
    spec += "    | link0 { $1.down = $1.up; $$.other = 2; } ;\n";
    spec += &format!("mix : 'e' {{ {} }}\n", all(&|at| format!("$$.s{at} = $$.i{at};")));
    spec += &format!(
        "    | 'r' mix {{ {} }}\n",
        all(&|at| format!("$$.s{at} = $2.s{};", (at + 1) % COUNT))
    );
    spec += "    | 's' mix { $$.s0 = $2.s1; $$.s1 = $2.s0; } ;\n";
    for link in 0..LINKS {
        spec += &format!("link{link} : link{} ;\n", link + 1);
    }
    spec + &format!("link{LINKS} : 'c' {{ $$.up = $$.down; }} | 'k' {{ $$.up = 7; }} ;\n")
}

/// The warnings are expected, so they do not go to cargo.
fn generate(name: &str, spec: &str) {
    yaccgen::Builder::new(write(name, spec)).try_build().unwrap();
}

fn write(name: &str, text: &str) -> PathBuf {
    let path = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(name);
    flm_gencore::job::write_if_changed(&path, text).unwrap();
    path
}
