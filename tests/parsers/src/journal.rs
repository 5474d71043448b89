//! What the actions of random specs write to.

use flm_support::Span;

/// The value of a symbol is a serial number, in one of several types.
pub trait Serial {
    /// The value for a number.
    fn of(serial: usize) -> Self;
    /// The number, unless the type is `()`.
    fn serial(&self) -> Option<usize>;
}

impl Serial for () {
    fn of(_: usize) {}

    fn serial(&self) -> Option<usize> {
        None
    }
}

impl Serial for usize {
    fn of(serial: usize) -> Self {
        serial
    }

    fn serial(&self) -> Option<usize> {
        Some(*self)
    }
}

impl Serial for Box<usize> {
    fn of(serial: usize) -> Self {
        Box::new(serial)
    }

    fn serial(&self) -> Option<usize> {
        Some(**self)
    }
}

/// One run of an action.
#[derive(Debug)]
pub struct Entry {
    /// What `line!()` gave.
    pub line: usize,
    /// `$n` for some `n`.
    pub values: Vec<(usize, Option<usize>)>,
    /// `@n` for some `n`, where 0 stands for `@$`.
    pub spans: Vec<(usize, Span)>,
}

/// The actions in the order in which they ran.
#[derive(Debug, Default)]
pub struct Journal(pub Vec<Entry>);

impl Journal {
    /// The serial number of the first reduction. Tokens count from 0.
    pub const FIRST_SERIAL: usize = 1_000_000;

    /// Adds an entry, and returns its serial number.
    pub fn write<T: Serial>(
        &mut self,
        line: u32,
        values: &[(usize, Option<usize>)],
        spans: &[(usize, Span)],
    ) -> T {
        self.0.push(Entry { line: line as usize, values: values.to_vec(), spans: spans.to_vec() });
        T::of(Self::FIRST_SERIAL + self.0.len() - 1)
    }
}
