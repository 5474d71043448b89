//! What a spec can choose about its parser, beside the grammar.

use crate::Span;

/// The default of `%define api.max-depth`.
const DEFAULT_MAX_DEPTH: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Options {
    /// `%define lr.type`
    pub algorithm: Algorithm,
    /// `%define lr.keep-unreachable-state`
    pub keep_unreachable_states: bool,
    /// `%expect`, and where it stands.
    pub expected_shift_reduce: Option<(usize, Span)>,
    /// `%expect-rr`, and where it stands.
    pub expected_reduce_reduce: Option<(usize, Span)>,
    /// `%define api.backend`. Without it, the size of the parser decides.
    pub backend: Option<Backend>,
    /// `%define api.push-pull` is `both` or `push`.
    pub push_parser: bool,
    /// `%define api.max-depth`
    pub max_depth: usize,
    /// `%define parse.repair first`
    pub repairs_first: bool,
    pub tree: TreeMode,
    /// Where `%glr-parser` stands.
    pub glr: Option<Span>,
}

/// Whether the parser builds a tree in place of running actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeMode {
    Off,
    /// By the `%define api.tree` that stands here.
    Declared(Span),
    /// A tool wants the tree of a grammar that may have been written for actions.
    Forced,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Lalr,
            keep_unreachable_states: false,
            expected_shift_reduce: None,
            expected_reduce_reduce: None,
            backend: None,
            push_parser: false,
            max_depth: DEFAULT_MAX_DEPTH,
            repairs_first: false,
            tree: TreeMode::Off,
            glr: None,
        }
    }
}

/// How states and lookaheads are computed, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Lr0,
    Slr,
    Lalr,
    Ielr,
    CanonicalLr,
}

impl Algorithm {
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::CanonicalLr];

    /// As specs and commands spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::CanonicalLr => "canonical-lr",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Code,
    Table,
}

impl Backend {
    /// As `%define api.backend` spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Code => "code",
            Self::Table => "table",
        }
    }
}
