//! The instructions of a program, for every machine. Their addresses count from 1.

use std::fmt;

/// Every address fits in a `u32`, and so does the one after the last. It displays as numbered lines.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct InstructionList<Instruction>(Vec<Instruction>);

impl<Instruction: Copy> InstructionList<Instruction> {
    pub(crate) fn new(instructions: Vec<Instruction>) -> Self {
        assert!(instructions.len() < u32::MAX as usize, "too many instructions");
        Self(instructions)
    }

    pub(crate) fn as_slice(&self) -> &[Instruction] {
        &self.0
    }

    #[inline]
    pub(crate) fn fetch(&self, address: u32) -> Option<Instruction> {
        self.0.get(address.checked_sub(1)? as usize).copied()
    }
}

impl<Instruction: fmt::Display> fmt::Display for InstructionList<Instruction> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, instruction) in self.0.iter().enumerate() {
            writeln!(f, "{}: {instruction}", index + 1)?;
        }
        Ok(())
    }
}
