//! Which cells hold reals. The machine does not care, but a trace should show `1.5` and not its bits.

use std::collections::BTreeSet;

use super::{Instruction, State, address::CellIndex, instruction::Operator};
use crate::operators::{Binary, Unary};
use crate::{Interface, Type};

#[derive(Clone, Debug)]
pub(super) struct Reals {
    /// Places on the data stack.
    pub operands: BTreeSet<usize>,
    pub addresses: BTreeSet<i64>,
}

impl Reals {
    /// The reals of the start state. There, the last in/out variable is the bottom cell.
    pub fn of_inputs(interface: &Interface) -> Self {
        let from_bottom = interface.in_out_types().iter().rev().enumerate();
        let reals = from_bottom.filter(|&(_, &ty)| ty == Type::REAL);
        Self {
            operands: BTreeSet::new(),
            addresses: reals.map(|(at, _)| CellIndex::Stack(at).address()).collect(),
        }
    }

    /// The address that an instruction is about to read or write.
    pub fn address(instruction: Instruction, state: &State) -> Option<i64> {
        match instruction {
            Instruction::Load { dif, off } | Instruction::Store { dif, off } => {
                Some(CellIndex::Stack(state.frames.index(dif, off).ok()?).address())
            }
            Instruction::Lodi => state.data.last().copied(),
            Instruction::Stoi => state.data.iter().rev().nth(1).copied(),
            _ => None,
        }
    }

    /// Updates the sets after `instruction` has run. `operands` and `cells` are the new sizes of
    /// the data stack and the procedure stack.
    pub fn follow(
        &mut self,
        instruction: Instruction,
        address: Option<i64>,
        operands: usize,
        cells: usize,
    ) {
        let is_real = match (instruction, instruction.operator(), address) {
            (Instruction::Store { .. } | Instruction::Stoi, _, Some(address)) => {
                let value = operands + usize::from(instruction == Instruction::Stoi);
                set(&mut self.addresses, address, self.operands.contains(&value));
                None
            }
            (.., Some(address)) => Some(self.addresses.contains(&address)),
            (Instruction::LitReal(_), ..) => Some(true),
            (_, Some(operator), _) => Some(matches!(
                operator,
                Operator::Binary(Binary::Real(_)) | Operator::Unary(Unary::Float | Unary::NegReal)
            )),
            _ => None,
        };
        self.operands.split_off(&operands);
        if let Some(is_real) = is_real {
            set(&mut self.operands, operands - 1, is_real);
        }
        while self
            .addresses
            .first()
            .is_some_and(|&address| address <= CellIndex::Stack(cells).address())
        {
            self.addresses.pop_first();
        }
    }
}

fn set<T: Ord>(members: &mut BTreeSet<T>, key: T, is_member: bool) {
    if is_member {
        members.insert(key);
    } else {
        members.remove(&key);
    }
}
