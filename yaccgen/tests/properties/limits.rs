//! Small grammars that ask for exponential work.

use std::fmt::Write;

use flm_gencore::{SourceFile, code::Language};
use yaccgen::options::Algorithm;

use crate::random::{analyse, warns};

#[test]
fn too_many_canonical_states_are_an_error() {
    // Any subset of the closing tokens can be the lookahead of the innermost level.
    let mut spec = String::from("%%\n");
    for level in 0..30 {
        let inner = level + 1;
        writeln!(spec, "n{level} : 'a' n{inner} | 'b' n{inner} close{level} | word ;").unwrap();
        writeln!(spec, "close{level} : | \"{level}\" ;").unwrap();
    }
    spec += "n30 : 'c'";
    (0..300).for_each(|word| write!(spec, " ;\nword : \"w{word}\"").unwrap());
    let source = SourceFile::new("", &spec);
    let errors = yaccgen::analyse_with(&source, Language::C, Some(Algorithm::CanonicalLr));
    let errors = errors.unwrap_err().to_string();
    assert!(errors.contains("the canonical-lr parser would have more than"));
    assert!(analyse(&spec, Algorithm::Ielr).table.rows.len() < 1000);
}

#[test]
fn a_loop_is_found_behind_exponentially_many_empty_reductions() {
    let mut spec = String::from("%left 'x'\n%%\ns : e0 s 'y' | 'x' ;\n");
    for level in 0..60 {
        writeln!(spec, "e{level} : e{0} e{0} ;", level + 1).unwrap();
    }
    spec += "e60 : %prec 'x' ;";
    assert!(warns(&analyse(&spec, Algorithm::Lalr), "loop for ever"));
}

#[test]
fn too_many_tokens_are_refused_before_their_sets_are_allocated() {
    let tokens: Vec<_> = (0..130_000).map(|number| format!("T{number}")).collect();
    let spec = format!("%token {}\n%%\ns : {} ;", tokens.join(" "), tokens.join(" | "));
    let errors = yaccgen::analyse(&SourceFile::new("", &spec), Language::C).unwrap_err();
    let message = errors.iter().next().unwrap().message();
    assert_eq!(message, "130000 tokens are too many for a grammar of this size");
}
