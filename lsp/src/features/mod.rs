//! The answers to an editor's questions. Each is a function of a [`Unit`] and changes nothing.

pub mod completion;
pub mod formatting;
pub mod hints;
pub mod hover;
pub mod navigation;
pub mod outline;
pub mod semantic;
mod sentences;
mod vocabulary;

use std::{path::PathBuf, rc::Rc};

use flm_gencore::Span;
use lsp_types::{Position, Range};

use crate::{files::Files, unit::Unit};

/// An open document, and the spec that it is or is a part of.
pub struct Subject<'a> {
    pub files: &'a Files,
    pub path: PathBuf,
    pub unit: Rc<Unit>,
}

impl Subject<'_> {
    fn offset(&self, position: Position) -> Option<usize> {
        self.unit.places.offset(&self.path, position)
    }

    /// The range of the span, if it lies in this document.
    fn range(&self, span: Span) -> Option<Range> {
        self.unit.places.range_in(&self.path, span)
    }
}

/// Whether a cursor at `offset` is in the span or at one of its ends.
fn touches(span: Span, offset: usize) -> bool {
    (span.start..=span.end).contains(&offset)
}
