//! From the addresses of a translation back to its source.

use flm_support::Span;

/// Where each instruction comes from. Addresses count from 1.
///
/// ```
/// use runtime::{Limits, Value};
///
/// let source = "in/out X; proc Invert; X := 1 / X; Invert().";
/// let (code, map) = bpsc::check(source)?.to_am_mapped(bpsc::Conditions::Strict);
/// let address = code.run(&[Value::Int(0)], Limits::default()).unwrap_err().address().unwrap();
/// assert_eq!(&source[map.span(address).unwrap().range()], "1 / X");
/// assert_eq!(map.procedure(address), Some("Invert"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

    /// The name of the procedure that contains the instruction at `address`, or `None` in the main
    /// block.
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
