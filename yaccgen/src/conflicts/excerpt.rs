//! Cuts two examples down to the rules in which they differ.

use flm_gencore::collections::Gather;

use crate::counterexample::{Derivation, Piece};

/// The smallest subtrees that begin at the same symbol, and reach past the dot to the first symbol
/// that tells the examples apart. Examples that differ before the dot need all their context.
pub(super) fn excerpts(both: [&Derivation; 2]) -> [Derivation; 2] {
    let [one, other] = both.map(|derivation| derivation.sentence().gather::<Vec<_>>());
    let shared = one.iter().zip(&other).take_while(|(one, other)| one == other).count();
    let Some(dot) = one[..shared].iter().position(|&piece| piece == Piece::Dot) else {
        return both.map(Derivation::clone);
    };
    let mut start = dot;
    loop {
        let found = [
            subtree(both[0], start, shared.min(one.len() - 1)),
            subtree(both[1], start, shared.min(other.len() - 1)),
        ];
        let earliest = found[0].0.min(found[1].0);
        if earliest == start {
            return found.map(|(_, pieces)| Derivation { pieces: pieces.to_vec() });
        }
        start = earliest;
    }
}

/// The smallest subtree with the words `first..=last` of the sentence, and the word it begins at.
fn subtree(derivation: &Derivation, first: usize, last: usize) -> (usize, &[Piece]) {
    let mut open = Vec::new();
    let mut words = 0;
    for (place, piece) in derivation.pieces.iter().enumerate() {
        match piece {
            Piece::Open(_) => open.push((words, place)),
            Piece::Leaf(_) | Piece::Dot => words += 1,
            Piece::Close => {
                if let Some((start, opening)) = open.pop()
                    && start <= first
                    && words > last
                {
                    return (start, &derivation.pieces[opening..=place]);
                }
            }
        }
    }
    (0, &derivation.pieces)
}
