//! Compares verdicts with `luac5.4 -p`. `.ci/lua` runs these tests on Debian's Lua files.

use std::{
    env, fs,
    io::{Seek, Write},
    process::Command,
};

use fastrand::Rng;

const MUTANTS_PER_FILE: usize = 20;

/// Parts of luac's messages for faults that are not syntax. It stops there, so it gives no verdict.
const NOT_SYNTAX: [&str; 8] = [
    "break outside a loop",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "unknown attribute",
    "assign to const variable",
    "multiple to-be-closed",
];

/// Whether luac takes the syntax, if it says.
fn luac_accepts(source: &[u8]) -> Option<bool> {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(source).unwrap();
    file.rewind().unwrap();
    let output = Command::new("luac5.4").args(["-p", "-"]).stdin(file).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    (!NOT_SYNTAX.iter().any(|part| message.contains(part))).then_some(output.status.success())
}

/// Also checks that the tree has every byte of the source.
fn we_accept(source: &[u8]) -> bool {
    let tree = lua::parse(source);
    let tokens = tree.syntax().descendants().filter(|node| node.is_token());
    let pieces: Vec<_> =
        tokens.flat_map(|token| [token.leading(), token.text()]).chain([tree.trailing()]).collect();
    assert!(pieces.concat() == source, "text is lost:\n{}", String::from_utf8_lossy(source));
    tree.errors().is_empty()
}

/// Deletes a token, puts another before it or in its place, or changes one of its bytes.
fn mutant(source: &[u8], tokens: &[lua::Node<'_, [u8]>], random: &mut Rng) -> Vec<u8> {
    const BYTES: &[u8] = b"\\\"'[]=-.0189xeupz{}#<>~:;, \n\r\0\xff";
    let place = random.choice(tokens).unwrap().span().range();
    let other = [b" ", random.choice(tokens).unwrap().text(), b" "].concat();
    let (removed, inserted) = match random.u8(..5) {
        0 => (place, Vec::new()),
        1 => (place, other),
        2 => (place.start..place.start, other),
        _ => {
            let start = random.usize(place);
            (start..start + random.usize(..2), vec![*random.choice(BYTES).unwrap()])
        }
    };
    [&source[..removed.start], &inserted, &source[removed.end..]].concat()
}

#[test]
#[ignore = "needs luac5.4"]
fn the_corner_cases_have_luacs_verdicts() {
    for line in include_str!("cases.txt").lines() {
        let (verdict, source) = line.split_once(' ').unwrap();
        let source = source.replace('␤', "\n").replace('␍', "\r");
        assert_eq!(luac_accepts(source.as_bytes()), Some(verdict == "+"), "{line}");
    }
}

#[test]
#[ignore = "needs luac5.4, and in LUA_FILES one path a line"]
fn files_and_their_mutants_get_luacs_verdicts() {
    let paths = env::var("LUA_FILES").expect("LUA_FILES names the files");
    let mut random = Rng::with_seed(54);
    let (mut accepted, mut rejected, mut undecided) = (0, 0, 0);
    for path in paths.lines() {
        let source = fs::read(path).unwrap();
        assert_eq!(Some(we_accept(&source)), luac_accepts(&source), "{path}");
        let tree = lua::parse(&source);
        let nodes = tree.syntax().descendants();
        let tokens: Vec<_> = nodes.filter(|node| node.is_token() && !node.is_missing()).collect();
        for _ in 0..if tokens.is_empty() { 0 } else { MUTANTS_PER_FILE } {
            let mutant = mutant(&source, &tokens, &mut random);
            let ours = we_accept(&mutant);
            match luac_accepts(&mutant) {
                None => undecided += 1,
                Some(verdict) if verdict != ours => {
                    let kept = concat!(env!("CARGO_TARGET_TMPDIR"), "/mutant.lua");
                    fs::write(kept, mutant).unwrap();
                    panic!("luac disagrees on {kept}, a mutant of {path}");
                }
                Some(true) => accepted += 1,
                Some(false) => rejected += 1,
            }
        }
    }
    let files = paths.lines().count();
    println!("{files} files; mutants: {accepted} valid, {rejected} invalid, {undecided} undecided");
    assert!(accepted > 0 && rejected > 10 * undecided);
}
