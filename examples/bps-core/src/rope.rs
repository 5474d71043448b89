//! Sequences that are joined without copying, which keeps the translation linear.

use std::rc::Rc;

/// A sequence that shares its parts, so a clone takes constant time.
#[derive(Clone)]
pub enum Rope<T> {
    /// No item.
    Empty,
    /// One item.
    One(T),
    /// Several ropes in a row.
    Joined(Parts<T>),
}

/// The parts of a joined rope.
#[derive(Clone)]
pub struct Parts<T>(Rc<[Rope<T>]>);

impl<T> Rope<T> {
    /// The items of all the parts, in order.
    pub fn join<const N: usize>(parts: [Self; N]) -> Self {
        Self::Joined(Parts(Rc::new(parts)))
    }

    /// The items, from first to last.
    pub fn items(&self) -> impl Iterator<Item = &T> {
        let (mut first, mut later) = (Some(self), Vec::new());
        std::iter::from_fn(move || {
            loop {
                match first.take().or_else(|| later.pop())? {
                    Self::Empty => {}
                    Self::One(item) => return Some(item),
                    Self::Joined(parts) => later.extend(parts.0.iter().rev()),
                }
            }
        })
    }
}

impl<T> Parts<T> {
    /// Moves out the joined parts that nothing else shares. The shared ones only lose an owner.
    fn detach(&mut self, orphans: &mut Vec<Self>) {
        for part in Rc::get_mut(&mut self.0).into_iter().flatten() {
            if let Rope::Joined(parts) = std::mem::replace(part, Rope::Empty)
                && Rc::strong_count(&parts.0) == 1
            {
                orphans.push(parts);
            }
        }
    }
}

/// A rope is as deep as the program is long, so dropping it must not recurse.
impl<T> Drop for Parts<T> {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.detach(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.detach(&mut orphans);
        }
    }
}
