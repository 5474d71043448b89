//! Perfect-hash tables that tell keywords from identifiers in one probe.
//!
//! The generator fills its tables with these same functions, so the two cannot disagree.

/// A text packed into two integers. Texts of up to [`Word::MAX_LEN`] bytes pack differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word {
    /// The first eight bytes, little-endian, padded with zeros.
    pub head: u64,
    /// The next eight, likewise.
    pub tail: u64,
    /// The length in bytes.
    pub len: usize,
}

impl Word {
    /// The length of the longest keyword that a table can hold.
    pub const MAX_LEN: usize = 16;

    /// Packs `bytes[start..end]`, which is not empty. Without `LONG` the tail is left out.
    #[inline(always)]
    pub fn read<const LONG: bool>(bytes: &[u8], start: usize, end: usize) -> Self {
        let len = end - start;
        // A mask instead of a branch on the length, which no processor predicts.
        let bits = load(bytes, start) & MASKS[len % MASKS.len()];
        let (head, tail) = (bits as u64, if LONG { (bits >> 64) as u64 } else { 0 });
        Self { head, tail, len }
    }

    /// The hash under `seed`. With `fold` it ignores the bit that tells ASCII cases apart.
    #[inline(always)]
    pub fn hash(self, seed: u64, fold: bool) -> u64 {
        let case = if fold { u64::from_le_bytes([0x20; 8]) } else { 0 };
        // The two products are independent, so they take the time of one.
        let head = (self.head | case).wrapping_add(self.len as u64).wrapping_mul(seed);
        head ^ (self.tail | case).wrapping_mul(seed.wrapping_mul(seed))
    }
}

/// For each length, a mask of that many bytes. A longer text may get any mask, since no keyword has
/// its length.
const MASKS: &[u128; 2 * Word::MAX_LEN] = &{
    let mut masks = [0; 2 * Word::MAX_LEN];
    let mut len = 1;
    while len < masks.len() {
        masks[len] = masks[len - 1] << 8 | 0xFF;
        len += 1;
    }
    masks
};

/// Sixteen bytes from `at`. Those past the end of the input may have any value.
#[inline(always)]
fn load(bytes: &[u8], at: usize) -> u128 {
    if let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        return u128::from_le_bytes(*chunk);
    }
    // A short input is all tail, so this must cost no call.
    let Some(last) = bytes.len().checked_sub(8) else {
        let rest = bytes.get(at..).unwrap_or_default();
        return rest.iter().rev().fold(0_u64, |word, &byte| word << 8 | u64::from(byte)).into();
    };
    let half = |at: usize| {
        let from = at.min(last);
        let chunk = bytes.get(from..).and_then(<[u8]>::first_chunk).unwrap_or(&[0; 8]);
        u128::from(u64::from_le_bytes(*chunk).wrapping_shr(8 * (at - from) as u32))
    };
    half(at) | half(at + 8) << 64
}

/// One slot of a table.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// The head and the tail of the word, in lower case where case is ignored.
    pub text: [u64; 2],
    /// Packed in the same way: 0x20 for each letter whose case is ignored.
    pub case: [u64; 2],
    /// The length in bytes.
    pub len: u32,
    /// What [`Keywords::find`] answers.
    pub id: u32,
}

impl Keyword {
    /// A slot that no text matches.
    pub const VACANT: Self = Self { text: [0; 2], case: [0; 2], len: 0, id: 0 };
}

/// A hash-and-displace table (Belazzougui, Botelho and Dietzfelbinger, ESA 2009).
///
/// Both sizes are powers of two. With one bucket, the displacement is compiled away.
#[derive(Debug)]
pub struct Keywords<const BUCKETS: usize, const SLOTS: usize> {
    /// The seed of [`Word::hash`].
    pub seed: u64,
    /// For each bucket, what moves its words to free slots.
    pub displacements: [u16; BUCKETS],
    /// The keywords.
    pub slots: [Keyword; SLOTS],
}

impl Keyword {
    /// The bucket, and the slot before displacement, of a hash in a table of these sizes.
    #[inline(always)]
    pub fn place(hash: u64, buckets: usize, slots: usize) -> (usize, usize) {
        // The top bits of a product are the well-mixed ones.
        let slot = hash.rotate_left(slots.ilog2());
        let bucket = slot.rotate_left(buckets.ilog2());
        (bucket as usize & (buckets - 1), slot as usize & (slots - 1))
    }
}

impl<const BUCKETS: usize, const SLOTS: usize> Keywords<BUCKETS, SLOTS> {
    /// The id of the keyword `bytes[start..end]`, or else `host`.
    ///
    /// `LONG` says that some keyword is longer than eight bytes, `FOLD` that some ignores case.
    #[inline(always)]
    pub fn find<const LONG: bool, const FOLD: bool>(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        host: u32,
    ) -> u32 {
        let word = Word::read::<LONG>(bytes, start, end);
        let (bucket, slot) = Keyword::place(word.hash(self.seed, FOLD), BUCKETS, SLOTS);
        let keyword = &self.slots[(slot ^ usize::from(self.displacements[bucket])) % SLOTS];
        let case = if FOLD { keyword.case } else { [0; 2] };
        let tail = if LONG { (word.tail | case[1]) ^ keyword.text[1] } else { 0 };
        let head = (word.head | case[0]) ^ keyword.text[0];
        let len = (word.len ^ keyword.len as usize) as u64;
        // The caller's branch on the id is then the only one that can be mispredicted.
        core::hint::select_unpredictable(head | tail | len == 0, keyword.id, host)
    }
}

/// Rules most names out as keywords, by their length and their first two bytes.
///
/// A probe takes some twenty cycles after the end of a name is known, and this takes two. The branch
/// between keywords and names is often mispredicted, and costs that much less if it is decided early.
pub struct Sieve {
    /// For each of the two places and each value of a byte's low bits, a bit for each length.
    lengths: [[u32; 32]; 2],
}

impl Sieve {
    /// The sieve that lets these keywords through.
    pub const fn of(mut keywords: &[Keyword]) -> Self {
        let mut lengths = [[0; 32]; 2];
        while let [keyword, rest @ ..] = keywords {
            let [first, second, ..] = keyword.text[0].to_le_bytes();
            lengths[0][first as usize % 32] |= 1 << keyword.len;
            lengths[1][second as usize % 32] |= 1 << keyword.len;
            keywords = rest;
        }
        // Any byte may follow a keyword of one byte.
        let mut second = 0;
        while second < 32 {
            lengths[1][second] |= 1 << 1;
            second += 1;
        }
        Self { lengths }
    }

    /// False only if `bytes[start..end]` is no keyword.
    #[inline(always)]
    pub fn passes(&self, bytes: &[u8], start: usize, end: usize) -> bool {
        let lengths = |place: usize| {
            let byte = bytes.get(start + place).map_or(0, |&byte| usize::from(byte));
            self.lengths[place][byte % 32]
        };
        (lengths(0) & lengths(1)).wrapping_shr((end - start) as u32) & 1 == 1
    }
}
