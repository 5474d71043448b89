//! From the addresses of a translation back to its source.

use flm_support::Span;

/// Where each instruction comes from. Addresses count from 1.
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    spans: Vec<Span>,
    /// The index of each block's first instruction, ascending, and the name of its procedure.
    blocks: Vec<(usize, Option<Box<str>>)>,
}

impl SourceMap {
    /// The smallest construct that the instruction at `address` belongs to.
    pub fn span(&self, address: u32) -> Option<Span> {
        self.index(address).map(|index| self.spans[index])
    }

    /// The procedure that has the instruction at `address`. The main block is none.
    pub fn procedure(&self, address: u32) -> Option<&str> {
        let index = self.index(address)?;
        let begun = self.blocks.partition_point(|&(first, _)| first <= index);
        self.blocks[..begun].last()?.1.as_deref()
    }

    fn index(&self, address: u32) -> Option<usize> {
        (address as usize).checked_sub(1).filter(|&index| index < self.spans.len())
    }

    pub(crate) fn push(&mut self, span: Span) {
        self.spans.push(span);
    }

    pub(crate) fn begin_block(&mut self, name: Option<&str>) {
        self.blocks.push((self.spans.len(), name.map(Into::into)));
    }
}
