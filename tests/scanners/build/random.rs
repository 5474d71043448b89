//! Seeded random specs, each with samples of the text that its rules match.

use fastrand::Rng;

/// Patterns, each with characters that it matches. The alphabet is small so that rules overlap.
const CLASSES: &[(&str, &str)] = &[
    ("a", "a"),
    ("b", "b"),
    ("c", "c"),
    ("\"-\"", "-"),
    ("é", "é"),
    ("[ab]", "ab"),
    ("[a-c]", "abc"),
    ("[0-9]", "07"),
    ("[ \\n]", " \n"),
    ("[acegikmo]", "aco"),
    ("[^a]", "b- é€😀\n"),
    ("[^b\\n-]", "ac é€😀"),
    (".", "abé€😀"),
    ("(a|é|€)", "aé€"),
];

/// Rules that keywords can hide in.
const HOSTS: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[^ \\n]+",
    "[a-cA-C]+(-[a-c]+)*",
];

/// A spec whose actions are all `;`, and pieces of input for it.
pub fn spec(seed: u64) -> (String, Vec<String>) {
    let mut rng = Rng::with_seed(seed);
    let mut samples = Vec::new();
    let mut rules = Vec::new();
    if seed.is_multiple_of(3) {
        let count = if seed.is_multiple_of(15) {
            150
        } else {
            rng.usize(1..12)
        };
        rules.extend((0..count).map(|_| keyword(&mut rng, &mut samples)));
        let early = usize::from(rng.bool());
        rules.insert(count - early, rng.choice(HOSTS).unwrap().to_string());
    }
    for _ in 0..rng.usize(1..if rules.is_empty() { 6 } else { 3 }) {
        let (pattern, texts) = pattern(&mut rng, 3);
        rules.insert(rng.usize(..=rules.len()), pattern);
        samples.extend(texts);
    }
    let mut spec = String::new();
    for option in ["%option bytes\n", "%option case-insensitive\n"] {
        spec += if rng.usize(..5) == 0 { option } else { "" };
    }
    (format!("{spec}%%\n{}  ;\n", rules.join("  ;\n")), samples)
}

/// A fixed word, which often goes on from an earlier one.
fn keyword(rng: &mut Rng, words: &mut Vec<String>) -> String {
    let stem = rng
        .choice(words.iter())
        .filter(|stem| stem.len() < 14 && rng.bool());
    let mut word = stem.cloned().unwrap_or_default();
    word.extend(
        (0..rng.usize(1..7)).map(|_| rng.choice("aabbcA".chars().collect::<Vec<_>>()).unwrap()),
    );
    words.push(word.clone());
    match rng.usize(..6) {
        0 => format!("(?i:{word})"),
        1 => format!("{word}b?"),
        _ => format!("\"{word}\""),
    }
}

/// A pattern, and some texts that it matches.
fn pattern(rng: &mut Rng, depth: usize) -> (String, [String; 4]) {
    if depth == 0 || rng.usize(..6) == 0 {
        if rng.usize(..6) == 0 {
            let word = rng.choice(["abc", "abab", "-->", "bca-é"]).unwrap();
            return (format!("\"{word}\""), [word; 4].map(String::from));
        }
        let &(class, members) = rng.choice(CLASSES).unwrap();
        let members: Vec<char> = members.chars().collect();
        return (
            class.into(),
            [(); 4].map(|()| rng.choice(&members).unwrap().to_string()),
        );
    }
    let (left, mut texts) = pattern(rng, depth - 1);
    let operators = [("*", 0..=20), ("+", 1..=5), ("?", 0..=1), ("{2,3}", 2..=3)];
    if rng.usize(..5) < 2 {
        let (operator, counts) = rng.choice(operators).unwrap();
        let texts =
            texts.map(|text| text.repeat(rng.usize(counts.clone()).min(3 + 40 / (text.len() + 1))));
        return (format!("({left}){operator}"), texts);
    }
    let (right, others) = pattern(rng, depth - 1);
    if rng.usize(..3) == 0 {
        texts[..2].clone_from_slice(&others[..2]);
        return (format!("({left}|{right})"), texts);
    }
    for (text, other) in texts.iter_mut().zip(others) {
        *text += &other;
    }
    (left + &right, texts)
}
