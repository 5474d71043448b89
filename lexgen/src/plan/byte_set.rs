//! Sets of bytes.

/// A set of bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub const NON_ASCII: Self = Self([0, 0, u64::MAX, u64::MAX]);

    /// The set of just `byte`.
    pub fn of(byte: u8) -> Self {
        let mut set = Self::default();
        set.insert(byte);
        set
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte / 64)] |= 1 << (byte % 64);
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn complement(self) -> Self {
        Self(self.0.map(|word| !word))
    }

    /// The members, in order.
    pub fn iter(self) -> impl Iterator<Item = u8> {
        let mut words = self.0;
        std::iter::from_fn(move || {
            let (word, base) =
                words.iter_mut().zip([0, 64, 128, 192]).find(|(word, _)| **word != 0)?;
            let bit = word.trailing_zeros() as u8;
            *word &= *word - 1;
            Some(base + bit)
        })
    }

    /// The fewest inclusive ranges that make up the set, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some((_, high)) if *high == byte - 1 => *high = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}
