//! The part of a hash table that does not depend on its keys: from a hash to positions.

use std::hash::Hasher;

/// Ends a chain.
const NONE: u32 = u32::MAX;

/// Chains of the positions `0..len`, by hash.
#[derive(Clone)]
pub(super) struct Buckets {
    /// The first position of each chain. Their number is zero or a power of two.
    heads: Vec<u32>,
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    hash: u32,
    next: u32,
}

impl Buckets {
    pub(super) const fn new() -> Self {
        Self { heads: Vec::new(), links: Vec::new() }
    }

    /// The next position with this hash: the first, or else the one that follows `after`.
    pub(super) fn next(&self, hash: u32, after: Option<usize>) -> Option<usize> {
        let heads = self.heads.as_slice();
        let links = self.links.as_slice();
        let mut at = match after {
            Some(after) => links[after].next,
            None if heads.is_empty() => NONE,
            None => heads[hash as usize & (heads.len() - 1)],
        };
        while at != NONE {
            let link = links[at as usize];
            if link.hash == hash {
                return Some(at as usize);
            }
            at = link.next;
        }
        None
    }

    /// Adds the next position.
    pub(super) fn push(&mut self, hash: u32) {
        let len = self.links.len();
        assert!(len < NONE as usize);
        if len == self.heads.len() {
            self.heads = vec![NONE; (2 * len).max(8)];
            for at in 0..len {
                self.link(at);
            }
        }
        self.links.push(Link { hash, next: NONE });
        self.link(len);
    }

    /// Removes a position. The last one takes its place, as in [`Vec::swap_remove`].
    pub(super) fn swap_remove(&mut self, at: usize) {
        let last = self.links.len() - 1;
        self.unlink(at);
        if at != last {
            self.unlink(last);
            self.links[at] = self.links[last];
            self.link(at);
        }
        self.links.pop();
    }

    fn link(&mut self, at: usize) {
        let heads = self.heads.as_mut_slice();
        let link = &mut self.links.as_mut_slice()[at];
        let bucket = link.hash as usize & (heads.len() - 1);
        link.next = heads[bucket];
        heads[bucket] = at as u32;
    }

    fn unlink(&mut self, at: usize) {
        let Link { hash, next } = self.links[at];
        let bucket = hash as usize & (self.heads.len() - 1);
        let mut before = self.heads[bucket] as usize;
        if before == at {
            self.heads[bucket] = next;
            return;
        }
        while self.links[before].next as usize != at {
            before = self.links[before].next as usize;
        }
        self.links[before].next = next;
    }
}

/// Hashes with one multiplication for each word. It has no secret, since the keys come from the
/// user's own spec.
pub(super) struct WordHasher(u64);

impl WordHasher {
    pub(super) const fn new() -> Self {
        Self(1)
    }

    /// The upper half, which depends on all bits of the input.
    pub(super) fn short_hash(&self) -> u32 {
        (self.0 >> 32) as u32
    }
}

impl Hasher for WordHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u32(u32::from_le_bytes([*a, *b, *c, *d]));
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u32(*byte as u32);
            bytes = rest;
        }
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write_u64(&mut self, word: u64) {
        // 2^64 divided by the golden ratio. Folding the halves of the product mixes both ways.
        let product = (self.0 ^ word) as u128 * 0x9e37_79b9_7f4a_7c15;
        self.0 = (product as u64 ^ (product >> 64) as u64).wrapping_add(1);
    }
}
