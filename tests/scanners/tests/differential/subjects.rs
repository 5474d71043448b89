//! Every way to scan, each giving a plain list of matches.

use std::io::{self, Read};

use fastrand::Rng;
use flm_support::{Error, ErrorKind, Span};
use flm_test_scanner_model::{Feature, INVALID_UTF8, Match, NO_MATCH};
use lexgen::{
    Analysis, Language, SourceFile,
    interpret::{self, Interpreter},
    spec::ConditionId,
};

type Scan = fn(&[u8]) -> Vec<Match>;

/// What was generated from one spec.
pub struct Scanners {
    /// The `Scanner` of each back end, with its name.
    pub whole: &'static [(&'static str, Scan)],
    pub stream: fn(&mut Choppy<'_>) -> Vec<Match>,
}

/// A line of `cases.jsonl`.
pub struct Case {
    pub name: &'static str,
    pub spec: &'static str,
    pub input: &'static str,
    pub matches: &'static [Match],
    pub scanners: Scanners,
}

/// The scanners of a random spec.
pub struct Random {
    pub feature: Feature,
    pub seed: u64,
    pub scanners: Scanners,
}

pub const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

pub const RANDOM: &[Random] = include!(concat!(env!("OUT_DIR"), "/random.rs"));

fn matches(items: &mut dyn Iterator<Item = Result<(usize, Span), Error>>) -> Vec<Match> {
    let item = |item: Result<(usize, Span), Error>| {
        let (rule, span) = match item {
            Ok(token) => token,
            Err(error) => match error.kind() {
                ErrorKind::NoMatch => (NO_MATCH, error.span()),
                ErrorKind::InvalidUtf8 => (INVALID_UTF8, error.span()),
                ErrorKind::Io(cause) if cause.kind() == io::ErrorKind::WouldBlock => return None,
                _ => panic!("{error:?}"),
            },
        };
        Some([rule, span.start, span.end])
    };
    items.filter_map(item).collect()
}

pub fn analyse(spec: &str, backend: &str) -> Analysis {
    let spec = format!("%option backend={backend}\n{spec}");
    lexgen::analyse(&SourceFile::new("test.l", &spec), Language::Rust).unwrap().0
}

/// Scans an input in the start condition with the given index.
pub fn interpret(interpreter: &Interpreter<'_>, condition: usize, input: &[u8]) -> Vec<Match> {
    interpreter.scan(ConditionId::new(condition), input).map(numbered).collect()
}

pub fn numbered(found: interpret::Match) -> Match {
    [found.rule.map_or(NO_MATCH, |rule| rule.index() + 1), found.span.start, found.span.end]
}

/// Hands out its input in pieces of random length, and now and then asks to be tried again.
pub struct Choppy<'a> {
    rest: &'a [u8],
    longest_read: usize,
    rng: Rng,
}

impl<'a> Choppy<'a> {
    pub fn new(input: &'a [u8], longest_read: usize) -> Self {
        let rng = Rng::with_seed((input.len() * 1000 + longest_read) as u64);
        Self { rest: input, longest_read, rng }
    }
}

impl Read for Choppy<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.rng.usize(..16) {
            0 => Err(io::ErrorKind::Interrupted.into()),
            1 => Err(io::ErrorKind::WouldBlock.into()),
            _ => {
                let length = buffer.len().min(self.rng.usize(1..=self.longest_read));
                self.rest.read(&mut buffer[..length])
            }
        }
    }
}
