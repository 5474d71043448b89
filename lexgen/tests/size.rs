//! Large scanners get a DFA, and exploding ones the lazy back end, which finds the same matches.

use fastrand::Rng;
use lexgen::{Analysis, Language, SourceFile, interpret::Interpreter, spec::ConditionId};

/// The analysis, and the line of each warning that the DFA is too large.
fn analysed(spec: &str) -> (Analysis, Vec<usize>) {
    let source = SourceFile::new("test.l", spec);
    let (analysis, warnings) = lexgen::analyse(&source, lexgen::language_of(&source)).unwrap();
    let notices = warnings.iter().filter(|it| it.message().contains("too large"));
    (analysis, notices.map(|it| it.line().unwrap()).collect())
}

/// The rule, from 1 or else 0, and the length of each match.
fn scanned(analysis: &Analysis, input: &str) -> Vec<(usize, usize)> {
    let interpreter = Interpreter::new(analysis);
    let matches = interpreter.scan(ConditionId::INITIAL, input.as_bytes());
    matches.map(|it| (it.rule.map_or(0, |rule| rule.index() + 1), it.span.len())).collect()
}

fn random_text(rng: &mut Rng, length: usize) -> String {
    (0..length).map(|_| if rng.bool() { 'a' } else { 'b' }).collect()
}

#[test]
fn conditions_share_their_states() {
    let (analysis, _) = analysed(include_str!("large/many_conditions.l"));
    // As many as flex needs.
    assert!(!analysis.is_lazy && analysis.all_matches.unwrap().states.len() <= 1724);
    let (analysis, _) = analysed(include_str!("large/sql_with_unicode.l"));
    assert!(!analysis.is_lazy && analysis.all_matches.unwrap().states.len() < 2000);
}

#[test]
fn thousands_of_keywords_beside_unicode_names_get_a_dfa() {
    let mut rng = Rng::with_seed(1);
    let mut word = |n| format!("{}{n}", (0..6).map(|_| rng.lowercase()).collect::<String>());
    let words: Vec<_> = (0..5000).map(&mut word).collect();
    let spec = format!(
        "%option caseless\n%s A B\n%%\n{} ;\n\\p{{XID_Start}}\\p{{XID_Continue}}* ;\n<A>^# ;",
        words.join(" ;\n")
    );
    let (analysis, notices) = analysed(&spec);
    assert!(!analysis.is_lazy && notices.is_empty());
    let input = format!("{} {}é", words[4321].to_uppercase(), words[7]);
    assert_eq!(scanned(&analysis, &input), [(4322, 10), (0, 1), (5001, 9)]);
}

#[test]
fn an_explosion_is_laid_to_its_rule_unless_the_spec_asks_for_laziness() {
    for pattern in ["[ab]*a[ab]{24}", r"\p{L}{1,100}"] {
        let spec = format!("%%\nif ;\n{pattern} ;\n[a-z]+ ;");
        let (analysis, notices) = analysed(&spec);
        assert!(analysis.is_lazy);
        assert_eq!(notices, [3]);
        assert_eq!(analysed(&format!("%option backend=lazy\n{spec}")).1, []);
    }
    let (analysis, _) = analysed("%%\n\\p{L}{1,100} ;");
    assert_eq!(scanned(&analysis, &"é".repeat(130)), [(1, 200), (1, 60)]);
}

/// Nearly every byte makes a new state, so the cache fills many times within one token.
#[test]
fn matches_outlast_the_cache() {
    let (analysis, _) = analysed("%%\n[ab]*a[ab]{24} ;\n[ab] ;");
    let text = random_text(&mut Rng::with_seed(2), 60_000);
    let end = text[..text.len() - 24].rfind('a').unwrap() + 25;
    let expected = [vec![(1, end)], vec![(2, 1); text.len() - end]].concat();
    assert_eq!(scanned(&analysis, &text), expected);
}

/// Each token's search could run to the `-`, and only the first few do.
#[test]
fn a_remembered_failure_hides_no_match() {
    let (analysis, _) = analysed("%%\n[ab]*a[ab]{24}c ;\n[ab] ;");
    let text = random_text(&mut Rng::with_seed(3), 3000);
    let input = format!("{text}-{text}a{}c", "b".repeat(24));
    let expected = [vec![(2, 1); 3000], vec![(0, 1), (1, 3026)]].concat();
    assert_eq!(scanned(&analysis, &input), expected);
}

#[test]
fn a_head_or_a_context_may_explode_too() {
    let tail = "b".repeat(24);
    let (analysis, _) = analysed("%%\n[ab]*a[ab]{24}/b*c ;\n[bc]+ ;");
    assert_eq!(scanned(&analysis, &format!("ba{tail}bbc")), [(1, 26), (2, 3)]);
    let (analysis, _) = analysed("%%\n[bc]+/[ab]{24}a[ab]* ;\n[ab]+ ;");
    assert_eq!(scanned(&analysis, &format!("cb{tail}ab")), [(1, 2), (2, 26)]);
}

#[test]
fn candidates_come_in_the_order_of_flex() {
    let spec = "%option empty-heads\n%%\na ;\nab ;\n[a-c]+ ;\na/bc ;\nx*/a+b ;";
    let (analysis, _) = lexgen::analyse(&SourceFile::new("test.l", spec), Language::Rust).unwrap();
    let all = Interpreter::new(&analysis).candidates(ConditionId::INITIAL, b"-abc", 1);
    let all: Vec<_> = all.iter().map(|it| (it.rule.unwrap().index() + 1, it.span.len())).collect();
    assert_eq!(all, [(3, 3), (4, 1), (2, 2), (3, 2), (5, 0), (1, 1), (3, 1)]);
}
