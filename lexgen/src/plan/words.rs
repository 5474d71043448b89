//! Recognises patterns that are a short list of fixed words.

use flm_gencore::collections::Gather;
use flm_support::scan::Word;
use regex_syntax::hir::{Class, Hir, HirKind};

/// The most words that one rule may stand for and still count as a list of keywords.
const MAX_WORDS: usize = 1024;

/// The bit that tells the cases of an ASCII letter apart.
pub const CASE_BIT: u8 = 0x20;

/// A fixed word, some of whose letters may be in either case.
#[derive(Clone, Debug, Default)]
pub struct Spelling {
    /// The bytes, in lower case where case is ignored.
    pub text: Vec<u8>,
    /// For each byte, [`CASE_BIT`] if its case is ignored, otherwise zero.
    pub case: Vec<u8>,
}

impl Spelling {
    fn exact(text: &[u8]) -> Self {
        Self { text: text.to_vec(), case: vec![0; text.len()] }
    }

    fn followed_by(&self, rest: &Self) -> Self {
        Self {
            text: [&self.text[..], &rest.text].concat(),
            case: [&self.case[..], &rest.case].concat(),
        }
    }
}

/// All the words that `hir` matches, if they are few and fit a keyword table.
pub fn words(hir: &Hir) -> Option<Vec<Spelling>> {
    if hir.properties().maximum_len()? > Word::MAX_LEN {
        return None;
    }
    let words = match hir.kind() {
        HirKind::Empty => vec![Spelling::default()],
        HirKind::Literal(literal) => vec![Spelling::exact(&literal.0)],
        HirKind::Class(class) => vec![either_case(class)?],
        HirKind::Alternation(choices) => {
            choices.iter().map(words).collect::<Option<Vec<_>>>()?.concat()
        }
        HirKind::Concat(parts) => {
            parts.iter().try_fold(vec![Spelling::default()], |heads, part| {
                let tails = words(part).filter(|tails| heads.len() * tails.len() <= MAX_WORDS)?;
                let joined =
                    heads.iter().flat_map(|head| tails.iter().map(|tail| head.followed_by(tail)));
                Some(joined.gather())
            })?
        }
        HirKind::Repetition(optional) if (optional.min, optional.max) == (0, Some(1)) => {
            [words(&optional.sub)?, vec![Spelling::default()]].concat()
        }
        HirKind::Repetition(_) | HirKind::Look(_) | HirKind::Capture(_) => return None,
    };
    (words.len() <= MAX_WORDS).then_some(words)
}

/// The letter of a class such as `[Aa]`.
fn either_case(class: &Class) -> Option<Spelling> {
    let bytes = match class {
        Class::Unicode(class) => class.to_byte_class()?,
        Class::Bytes(class) => class.clone(),
    };
    let [upper, lower] = bytes.ranges() else {
        return None;
    };
    let letter = lower.start();
    let is_pair = letter.is_ascii_lowercase() && upper.start() == letter.to_ascii_uppercase();
    (is_pair && upper.len() == 1 && lower.len() == 1)
        .then(|| Spelling { text: vec![letter], case: vec![CASE_BIT] })
}
