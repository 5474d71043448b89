//! `collect` and `extend` as plain loops, which need no method of an iterator but `next`.

use std::{
    collections::{BinaryHeap, VecDeque},
    hash::Hash,
};

use proc_macro2::{TokenStream, TokenTree};
use quote::TokenStreamExt;

use super::{Map, Set};
use crate::{IndexVec, index::Idx};

/// What items can be added to.
pub trait Collection<T> {
    fn add_one(&mut self, item: T);

    /// As [`Extend::extend`].
    fn add_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.add_one(item);
        }
    }
}

pub trait Gather: Iterator + Sized {
    /// As [`Iterator::collect`].
    #[expect(clippy::while_let_on_iterator, reason = "`for` would compile `into_iter` as well")]
    fn gather<C: Collection<Self::Item> + Default>(mut self) -> C {
        let mut all = C::default();
        while let Some(item) = self.next() {
            all.add_one(item);
        }
        all
    }
}

impl<I: Iterator> Gather for I {}

impl<T> Collection<T> for Vec<T> {
    fn add_one(&mut self, item: T) {
        self.push(item);
    }
}

impl<T> Collection<T> for VecDeque<T> {
    fn add_one(&mut self, item: T) {
        self.push_back(item);
    }
}

impl<T: Ord> Collection<T> for BinaryHeap<T> {
    fn add_one(&mut self, item: T) {
        self.push(item);
    }
}

impl<I: Idx, T> Collection<T> for IndexVec<I, T> {
    fn add_one(&mut self, item: T) {
        self.push(item);
    }
}

impl<K: Hash + Eq> Collection<K> for Set<K> {
    fn add_one(&mut self, key: K) {
        self.insert(key);
    }
}

impl<K: Hash + Eq, V> Collection<(K, V)> for Map<K, V> {
    fn add_one(&mut self, (key, value): (K, V)) {
        self.insert(key, value);
    }
}

impl Collection<char> for String {
    fn add_one(&mut self, c: char) {
        self.push(c);
    }
}

impl Collection<&str> for String {
    fn add_one(&mut self, text: &str) {
        self.push_str(text);
    }
}

impl Collection<String> for String {
    fn add_one(&mut self, text: String) {
        self.push_str(&text);
    }
}

impl Collection<TokenStream> for TokenStream {
    fn add_one(&mut self, tokens: TokenStream) {
        self.extend(tokens);
    }
}

impl Collection<TokenTree> for TokenStream {
    fn add_one(&mut self, token: TokenTree) {
        self.append(token);
    }
}
