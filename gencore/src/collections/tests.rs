//! The standard library is the reference.

use std::collections::BTreeMap;

use super::{Gather, Map, MergeSort, Set};

#[test]
fn sorting_is_stable() {
    let mut random = fastrand::Rng::with_seed(1);
    for len in 0..200 {
        let keys = random.u8(1..);
        let mut ours: Vec<(u8, usize)> = (0..len).map(|at| (random.u8(..keys), at)).gather();
        let mut theirs = ours.clone();
        ours.merge_sort_by_key(|&(key, _)| key);
        theirs.sort_by_key(|&(key, _)| key);
        assert_eq!(ours, theirs);
        ours.reverse();
        ours.merge_sort();
        assert_eq!(ours, theirs);
    }
}

#[test]
fn maps_act_as_b_trees() {
    let mut random = fastrand::Rng::with_seed(2);
    for keys in [1, 5, 40, 1000] {
        let mut ours = Map::new();
        let mut theirs = BTreeMap::new();
        for step in 0..3000 {
            let key = format!("key {}", random.u32(..keys));
            assert_eq!(ours.get(key.as_str()), theirs.get(key.as_str()));
            match random.u32(..300) {
                0 => {
                    ours.retain(|_, value| *value % 3 != 0);
                    theirs.retain(|_, value| *value % 3 != 0);
                }
                1..100 => assert_eq!(ours.remove(&key), theirs.remove(&key)),
                100..200 => assert_eq!(ours.insert(key.clone(), step), theirs.insert(key, step)),
                _ => assert_eq!(
                    ours.entry(key.clone()).or_insert(step),
                    theirs.entry(key).or_insert(step)
                ),
            }
            assert_eq!(ours.len(), theirs.len());
        }
        assert!(ours.iter().eq(&theirs));
        assert!(ours.into_iter().eq(theirs));
    }
}

#[test]
fn sets_tell_apart_keys_with_one_hash() {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Colliding(u8);
    impl std::hash::Hash for Colliding {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }
    let mut set: Set<Colliding> = [3, 1, 4, 1, 5, 9, 2, 6, 5].into_iter().map(Colliding).gather();
    assert!(set.remove(&Colliding(4)));
    assert!(!set.contains(&Colliding(4)));
    assert!(!set.insert(Colliding(6)));
    assert!(set.iter().map(|it| it.0).eq([1, 2, 3, 5, 6, 9]));
}
