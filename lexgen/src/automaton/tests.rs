use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::{AllMatches, Dfa, State, StateId, first_match};
use crate::spec::RuleId;

fn random_dfa(rng: &mut Rng) -> AllMatches {
    let size = rng.usize(1..25);
    let state = |index| State {
        accept: (0..2).filter(|_| index > 0 && rng.usize(..5) == 0).map(RuleId::new).collect(),
        next: (0..2)
            .map(|_| (rng.usize(..4) > 0).then(|| StateId::new(rng.usize(..size))))
            .collect(),
    };
    let classes = std::array::from_fn(|byte| u8::from(byte > 0));
    Dfa { classes, states: (0..size).map(state).collect(), starts: vec![StateId::new(0)] }
}

/// The pairs of states, or of no state, that some text leads the two automata to.
fn product<A, B>(left: &Dfa<A>, right: &Dfa<B>) -> BTreeSet<(Option<StateId>, Option<StateId>)> {
    let mut pairs = BTreeSet::new();
    let mut pending = vec![(Some(left.starts[0]), Some(right.starts[0]))];
    while let Some((l, r)) = pending.pop() {
        if pairs.insert((l, r)) {
            pending.extend([0, 1].map(|byte| {
                (l.and_then(|l| left.next(l, byte)), r.and_then(|r| right.next(r, byte)))
            }));
        }
    }
    pairs
}

#[test]
fn minimising_keeps_the_winners_and_leaves_no_two_states_alike() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..2000 {
        let all = random_dfa(&mut rng);
        let minimal = first_match(&all, |_| true);
        for (before, after) in product(&all, &minimal) {
            let winner = before.and_then(|state| all.states[state].accept.first().copied());
            assert_eq!(winner, after.and_then(|state| minimal.states[state].accept), "{all:?}");
        }
        // Moore's refinement, by the definition, must tell all states apart.
        let mut blocks = vec![0; minimal.states.len()];
        for _ in 0..blocks.len() {
            let mut ids = BTreeMap::new();
            let block = |state: &State<_>| {
                let next: Vec<_> =
                    state.next.iter().map(|next| next.map(|it| blocks[it.index()])).collect();
                let fresh = ids.len();
                *ids.entry((state.accept, next)).or_insert(fresh)
            };
            blocks = minimal.states.iter().map(block).collect();
        }
        assert!(blocks.iter().copied().eq(0..blocks.len()), "{all:?}");
    }
}
