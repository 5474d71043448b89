//! A map that finds keys by their hash, and lists them in their order.

use std::{borrow::Borrow, fmt, hash::Hash, ops::Index, vec};

use super::{
    Gather,
    buckets::{Buckets, WordHasher},
    sort::{apply, sorted_positions, sorting_swaps},
};

/// Its methods are those of `BTreeMap`. Each iteration sorts the keys anew.
#[derive(Clone)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    buckets: Buckets,
}

fn hash_of<K: Hash + ?Sized>(key: &K) -> u32 {
    let mut hasher = WordHasher::new();
    key.hash(&mut hasher);
    hasher.short_hash()
}

impl<K, V> Map<K, V> {
    pub const fn new() -> Self {
        Self { entries: Vec::new(), buckets: Buckets::new() }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn clear(&mut self) {
        *self = Self::new();
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    fn position<Q: Eq + ?Sized>(&self, hash: u32, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let entries = self.entries.as_slice();
        let mut at = self.buckets.next(hash, None)?;
        while !Q::eq(entries[at].0.borrow(), key) {
            at = self.buckets.next(hash, Some(at))?;
        }
        Some(at)
    }

    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.position(hash_of(key), key).is_some()
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        let at = self.position(hash_of(key), key)?;
        Some(&self.entries.as_slice()[at].1)
    }

    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let at = self.position(hash_of(key), key)?;
        Some(&mut self.entries.as_mut_slice()[at].1)
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let hash = hash_of(&key);
        if let Some(at) = self.position(hash, &key) {
            return Some(std::mem::replace(&mut self.entries.as_mut_slice()[at].1, value));
        }
        self.buckets.push(hash);
        self.entries.push((key, value));
        None
    }

    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        let at = self.position(hash_of(key), key)?;
        self.buckets.swap_remove(at);
        Some(self.entries.swap_remove(at).1)
    }

    /// Unlike `BTreeMap`'s, this visits the entries in no particular order.
    pub fn retain(&mut self, mut keeps: impl FnMut(&K, &mut V) -> bool) {
        let mut at = self.entries.len();
        while at > 0 {
            at -= 1;
            let (key, value) = &mut self.entries[at];
            if !keeps(key, value) {
                self.buckets.swap_remove(at);
                self.entries.swap_remove(at);
            }
        }
    }

    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let hash = hash_of(&key);
        Entry { position: self.position(hash, &key), map: self, hash, key }
    }
}

impl<K: Ord, V> Map<K, V> {
    pub fn iter(&self) -> Iter<'_, K, V> {
        let entries = self.entries.as_slice();
        let order = sorted_positions(entries.len(), &|one: usize, other: usize| {
            entries[one].0 < entries[other].0
        });
        Iter { entries, order: order.into_iter() }
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> + Clone {
        self.iter().map(|(key, _)| key)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> + Clone {
        self.iter().map(|(_, value)| value)
    }

    pub fn into_keys(self) -> impl Iterator<Item = K> {
        self.into_iter().map(|(key, _)| key)
    }

    pub fn into_values(self) -> impl Iterator<Item = V> {
        self.into_iter().map(|(_, value)| value)
    }
}

/// The place of a key, whether it has a value or not.
pub struct Entry<'a, K, V> {
    map: &'a mut Map<K, V>,
    position: Option<usize>,
    hash: u32,
    key: K,
}

impl<'a, K, V> Entry<'a, K, V> {
    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with_key(|_| value)
    }

    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }

    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| make())
    }

    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> &'a mut V {
        let at = self.position.unwrap_or(self.map.entries.len());
        if self.position.is_none() {
            let value = make(&self.key);
            self.map.buckets.push(self.hash);
            self.map.entries.push((self.key, value));
        }
        &mut self.map.entries.as_mut_slice()[at].1
    }
}

pub struct Iter<'a, K, V> {
    entries: &'a [(K, V)],
    order: vec::IntoIter<usize>,
}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { entries: self.entries, order: self.order.clone() }
    }
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = &self.entries[self.order.next()?];
        Some((key, value))
    }
}

impl<'a, K: Ord, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K: Ord, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = vec::IntoIter<(K, V)>;

    fn into_iter(mut self) -> Self::IntoIter {
        let entries = self.entries.as_mut_slice();
        let swaps = sorting_swaps(entries.len(), &|one: usize, other: usize| {
            entries[one].0 < entries[other].0
        });
        apply(entries, &swaps);
        self.entries.into_iter()
    }
}

/// For collecting into a `Result` or an `Option`.
impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<Entries: IntoIterator<Item = (K, V)>>(entries: Entries) -> Self {
        entries.into_iter().gather()
    }
}

impl<K: Hash + Eq, V, const N: usize> From<[(K, V); N]> for Map<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries.iter().map(|(key, value)| (key, value))).finish()
    }
}
