//! Every counterexample is checked against the rules, the automaton and its conflict.

use yaccgen::{
    Analysis,
    counterexample::{Choice, Counterexample, Derivation, Finder, Missing, Piece},
    grammar::{Grammar, NontermId, Symbol, TermId},
    lr::automaton::StateId,
    options::Algorithm,
};

use crate::random::{Features, analyse, specs, warns};

/// Checks each rule's children, and that the dot is where `choice` is made. Gives the root.
fn root(grammar: &Grammar, derivation: &Derivation, choice: Choice) -> NontermId {
    let mut open = vec![(None, Vec::new())];
    for (place, &piece) in derivation.pieces.iter().enumerate() {
        match piece {
            Piece::Open(rule) => open.push((Some(rule), Vec::new())),
            Piece::Leaf(symbol) => open.last_mut().unwrap().1.push(symbol),
            Piece::Close => {
                let (rule, children) = open.pop().unwrap();
                let rule = &grammar.rules[rule.unwrap()];
                assert_eq!(children, rule.rhs);
                open.last_mut().unwrap().1.push(Symbol::Nonterm(rule.lhs));
            }
            Piece::Dot => match (choice, derivation.pieces[place + 1]) {
                (Choice::Shift, Piece::Leaf(_)) => {}
                (Choice::Reduce(rule), Piece::Close) => {
                    assert_eq!(open.last().unwrap().0, Some(rule));
                }
                other => panic!("the dot is misplaced: {other:?}"),
            },
        }
    }
    let [(None, roots)] = &open[..] else {
        panic!("a rule is left open");
    };
    let [Symbol::Nonterm(root)] = roots[..] else {
        panic!("not one tree");
    };
    root
}

/// Checks that `token` follows the dot. Gives the symbols before it.
fn prefix(derivation: &Derivation, token: TermId) -> Vec<Symbol> {
    let mut pieces = derivation.sentence();
    let leaves = pieces.by_ref().map_while(|piece| match piece {
        Piece::Leaf(symbol) => Some(symbol),
        _ => None,
    });
    let prefix = leaves.collect();
    assert_eq!(pieces.next(), Some(Piece::Leaf(Symbol::Term(token))));
    prefix
}

/// Gives the numbers of unifying and of separate examples.
fn check(analysis: &Analysis) -> [usize; 2] {
    let grammar = &analysis.grammar;
    let states = &analysis.automaton.states;
    let walk = |from, symbols: &[Symbol]| {
        symbols.iter().try_fold(from, |state: StateId, &symbol| states[state].successor(symbol))
    };
    let mut finder = Finder::new(grammar, &analysis.automaton);
    let mut counts = [0; 2];
    for (state, conflict) in analysis.table.conflicts().take(3) {
        let choices = Choice::rivals(conflict);
        match finder.explain(state, conflict) {
            Counterexample::Unifying([one, other]) => {
                assert_eq!(root(grammar, &one, choices[0]), root(grammar, &other, choices[1]));
                assert!(one.sentence().eq(other.sentence()));
                let tree = |it: &Derivation| {
                    let pieces = it.pieces.iter().copied();
                    pieces.filter(|&piece| piece != Piece::Dot).collect::<Vec<_>>()
                };
                assert_ne!(tree(&one), tree(&other));
                let prefix = prefix(&one, conflict.terminal);
                assert!(states.indices().any(|from| walk(from, &prefix) == Some(state)));
                counts[0] += 1;
            }
            Counterexample::Separate(sides) => {
                for (side, choice) in sides.into_iter().zip(choices) {
                    if side == Err(Missing::Impossible)
                        && analysis.options.algorithm == Algorithm::Slr
                    {
                        continue;
                    }
                    let side = side.unwrap();
                    assert_eq!(root(grammar, &side, choice), NontermId::ACCEPT);
                    let prefix = prefix(&side, conflict.terminal);
                    assert_eq!(walk(StateId::new(0), &prefix), Some(state));
                }
                counts[1] += 1;
            }
        }
    }
    counts
}

#[test]
fn counterexamples_are_derivations_that_meet_their_conflict() {
    let mut totals = [0; 2];
    let algorithms = [Algorithm::Lalr, Algorithm::Slr, Algorithm::CanonicalLr];
    for (spec, algorithm) in specs(200, Features::Plain).zip(algorithms.into_iter().cycle()) {
        println!("{algorithm:?}\n{spec}");
        let counts = check(&analyse(&spec, algorithm));
        totals = [totals[0] + counts[0], totals[1] + counts[1]];
    }
    assert!(totals[0] > 50 && totals[1] > 5, "{totals:?}");
}

#[test]
fn readings_that_part_for_many_rules_are_found() {
    // Without its other conflicts, Lua has the two ambiguities of a `(` after a call or a value.
    let spec = include_str!("advice/lua.y")
        .replace("\nbinop :", "\n%inline binop :")
        .replace(" (',' \"...\")?", "")
        .replace(" fieldsep? ;", " ;");
    for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
        assert_eq!(check(&analyse(&spec, algorithm)), [2, 0]);
    }
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let chain: String = (0..5000).map(|n| format!("n{n} : n{} ;\n", n + 1)).collect();
    let spec = format!("%%\ns : n0 | 'a' ;\n{chain}n5000 : 'a' ;\n");
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    let analysis = analyse(&spec, Algorithm::Lalr);
    assert!(warns(&analysis, "reduce/reduce"));
    let counts = small_stack.spawn(move || check(&analysis)).unwrap().join();
    assert_eq!(counts.unwrap(), [1, 0]);
}
