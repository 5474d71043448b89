//! Code under construction, in which jumps name labels until all addresses are known.

use flm_support::Span;
use la_arena::{Arena, Idx};

use crate::SourceMap;

/// A place in the code. It has its address once it is placed.
pub(super) type JumpLabel = Idx<Option<u32>>;

/// Collects the instructions `I` of a machine whose addresses count from 1.
pub(super) struct Assembler<I> {
    code: Vec<I>,
    labels: Arena<Option<u32>>,
    /// The index of each instruction that still lacks the address of a label.
    open: Vec<(usize, JumpLabel)>,
    /// The construct that the next instructions belong to.
    pub(super) span: Span,
    map: SourceMap,
}

impl<I> Assembler<I> {
    pub(super) fn new() -> Self {
        Self {
            code: Vec::new(),
            labels: Arena::new(),
            open: Vec::new(),
            span: Span::default(),
            map: SourceMap::default(),
        }
    }

    pub(super) fn label(&mut self) -> JumpLabel {
        self.labels.alloc(None)
    }

    /// Gives `label` the address of the next instruction.
    pub(super) fn place(&mut self, label: JumpLabel) {
        self.labels[label] = Some(self.code.len() as u32 + 1);
    }

    /// The next instructions belong to the procedure `name`, or else to the main block.
    pub(super) fn begin_block(&mut self, name: Option<&str>) {
        self.map.begin_block(name);
    }

    pub(super) fn emit(&mut self, instruction: I) {
        self.code.push(instruction);
        self.map.push(self.span);
    }

    /// Adds a jump or call whose address will be that of `target`.
    pub(super) fn emit_to(&mut self, instruction: I, target: JumpLabel) {
        self.open.push((self.code.len(), target));
        self.emit(instruction);
    }

    pub(super) fn finish(mut self, set_target: impl Fn(&mut I, u32)) -> (Vec<I>, SourceMap) {
        for (index, label) in self.open {
            set_target(&mut self.code[index], self.labels[label].expect("every label is placed"));
        }
        (self.code, self.map)
    }
}
