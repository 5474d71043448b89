//! The translation to ZPP code, for the core language with parameters.
//!
//! R is set right before each use, so no other code has to preserve it.

use std::collections::VecDeque;
use std::iter;

use flm_support::Span;
use runtime::zpp::{self, Address, Instruction};

use super::walk::SchemePart::{self, Emit, Value};
use super::walk::{self, OPEN, TargetMachine, Walk};
use super::zpp_lacks;
use crate::checked::{
    BinaryOp, Block, BlockId, CheckedProgram, Expr, ExprId, Level, Place, PlaceId, ResultVariables,
    UnaryOp, Variable,
};
use crate::{Conditions, Diagnostics, SourceMap};

/// The offsets of two cells from their frame's FP.
const STATIC_LINK: i32 = 2;
const LAST_PARAMETER: i32 = 3;

/// Each static link to follow takes an instruction, so code could grow with the square of the
/// source. It may have this many such instructions, and `LINKS_PER_NODE` for each place and command.
const FREE_LINKS: usize = 1 << 20;
const LINKS_PER_NODE: usize = 8;

pub(crate) fn program(
    program: &CheckedProgram,
    conditions: Conditions,
) -> Result<(zpp::Program, SourceMap), Diagnostics> {
    zpp_lacks::check(program)?;
    let (ResultVariables::InOut(in_out) | ResultVariables::Main(in_out)) = &program.interface;
    let mut target = Zpp::new(program, in_out.len() as u32);
    let (code, map) = walk::program(program, conditions, &mut target);
    target.links_left.map_err(zpp_lacks::too_deep)?;
    let names = in_out.iter().map(|variable| variable.name.clone());
    Ok((zpp::Program::new(names.collect(), code), map))
}

struct Zpp {
    /// For each level, the parameter counts of its blocks that are not translated yet. A block is
    /// translated after its procedures, so the first block of each level is the one that encloses
    /// the current code.
    parameters: Vec<VecDeque<u32>>,
    /// How many static links the code may still follow, or the place where they ran out.
    links_left: Result<usize, Span>,
}

impl Zpp {
    fn new(program: &CheckedProgram, in_out: u32) -> Self {
        let mut parameters = vec![VecDeque::from([in_out])];
        for block in program.blocks.values() {
            let depth = depth(block.level);
            parameters.resize(parameters.len().max(depth + 1), VecDeque::new());
            parameters[depth].push_back(block.parameters);
        }
        let nodes = program.places.len() + program.commands.len();
        Self { parameters, links_left: Ok(FREE_LINKS + LINKS_PER_NODE * nodes) }
    }

    /// Where a variable lies from its frame's FP.
    fn offset(&self, variable: Variable) -> i32 {
        let parameters = self.parameters[depth(variable.level)][0];
        match parameters.checked_sub(variable.offset) {
            Some(later_ones) => LAST_PARAMETER + later_ones as i32,
            None => -((variable.offset - parameters) as i32),
        }
    }
}

impl TargetMachine for Zpp {
    type Instruction = Instruction;

    fn literal(value: i64) -> Instruction {
        Instruction::Push(value)
    }

    walk::common_instructions!();

    fn set_address(instruction: &mut Instruction, address: u32) {
        match instruction {
            Instruction::Jmp(target) | Instruction::JFalse(target) | Instruction::Call(target) => {
                *target = address;
            }
            _ => unreachable!("{instruction} has no target"),
        }
    }

    fn block(walk: &mut Walk<Self>, block: &Block) {
        walk.translate([
            Emit(Instruction::PushAddress(Address::Fp(0))),
            Emit(Instruction::LoadFp),
            Emit(Instruction::SubSp(block.cells - block.parameters)),
            SchemePart::Command(block.body),
            Emit(Instruction::LoadSp),
            Emit(Instruction::PopFp),
            Emit(Instruction::Ret(block.parameters + 1)),
        ]);
        walk.target.parameters[depth(block.level)].pop_front();
    }

    fn call(walk: &mut Walk<Self>, callee: BlockId) {
        let (chain, frame) = walk.reach(walk.program.blocks[callee].level.outer(), 0);
        for instruction in chain.into_iter().chain([Instruction::PushAddress(frame)]) {
            walk.code.emit(instruction);
        }
        walk.code.emit_to(Instruction::Call(OPEN), walk.entries[callee]);
    }

    fn assign(walk: &mut Walk<Self>, place: PlaceId, value: ExprId) {
        let access = walk.access(place, Instruction::PopCell);
        walk.expand(iter::once(Value(value)).chain(access.into_iter().map(Emit)));
    }

    fn load(walk: &mut Walk<Self>, place: PlaceId) {
        let access = walk.access(place, Instruction::PushCell);
        walk.expand(access.into_iter().map(Emit));
    }

    fn address(walk: &mut Walk<Self>, place: PlaceId) {
        let (chain, cell) = walk.reach_cell(place);
        let push = match walk.program.places[place].kind {
            Place::Reference(_) => Instruction::PushCell(cell),
            _ => Instruction::PushAddress(cell),
        };
        walk.expand(chain.into_iter().chain([push]).map(Emit));
    }

    fn allocate(_: &mut Walk<Self>, _: PlaceId, _: u32) {
        unreachable!("pointers have been refused");
    }

    fn real(_: &mut Walk<Self>, _: Expr) {
        unreachable!("reals have been refused");
    }
}

impl Walk<'_, Zpp> {
    /// The code that applies `operation` to the cell with a place's value.
    fn access(
        &mut self,
        place: PlaceId,
        operation: fn(Address) -> Instruction,
    ) -> Vec<Instruction> {
        let (mut code, cell) = self.reach_cell(place);
        match self.program.places[place].kind {
            Place::Reference(_) => {
                code.extend([Instruction::LoadR(cell), operation(Address::R(0))]);
            }
            _ => code.push(operation(cell)),
        }
        code
    }

    /// Reaches a variable's own cell, which for a variable parameter holds an address.
    fn reach_cell(&mut self, place: PlaceId) -> (Vec<Instruction>, Address) {
        let (Place::Variable(variable) | Place::Reference(variable)) =
            self.program.places[place].kind
        else {
            unreachable!("arrays, records and pointers have been refused");
        };
        self.reach(variable.level, self.target.offset(variable))
    }

    /// The instructions that follow static links to the frame at `level`, and the address that
    /// `offset` in that frame has once they have run.
    fn reach(&mut self, level: Level, offset: i32) -> (Vec<Instruction>, Address) {
        let links = self.level.links_to(level) as usize;
        let left = &mut self.target.links_left;
        *left = left.and_then(|left| left.checked_sub(links).ok_or(self.code.span));
        // Once the links have run out, the code is thrown away.
        if links == 0 || left.is_err() {
            return (Vec::new(), Address::Fp(offset));
        }
        let mut chain = vec![Instruction::LoadR(Address::R(STATIC_LINK)); links];
        chain[0] = Instruction::LoadR(Address::Fp(STATIC_LINK));
        (chain, Address::R(offset))
    }
}

fn depth(level: Level) -> usize {
    level.links_to(Level::IN_OUT) as usize
}
