//! The translation to AM code: frames, places and reals.

use runtime::am::{self, Instruction};

use super::interface;
use super::walk::SchemePart::{self, Address, Emit, Load, Value};
use super::walk::{self, OPEN, TargetMachine, Walk};
use crate::checked::{
    BinaryOp, Block, BlockId, CheckedProgram, Expr, ExprId, Place, PlaceId, UnaryOp, Variable,
};
use crate::{Conditions, SourceMap};

pub(crate) fn program(
    program: &CheckedProgram,
    conditions: Conditions,
) -> (am::Program, SourceMap) {
    let (code, map) = walk::program(program, conditions, &mut Am);
    let interface = interface::of(program);
    (am::Program::with_interface(interface, code), map)
}

struct Am;

impl TargetMachine for Am {
    type Instruction = Instruction;

    fn literal(value: i64) -> Instruction {
        Instruction::Lit(value)
    }

    walk::common_instructions!();

    fn set_address(instruction: &mut Instruction, address: u32) {
        match instruction {
            Instruction::Jmp(target)
            | Instruction::JFalse(target)
            | Instruction::Call { ca: target, .. } => *target = address,
            _ => unreachable!("{instruction} has no target"),
        }
    }

    fn block(walk: &mut Walk<Self>, block: &Block) {
        for off in (1..=block.parameters).rev() {
            walk.code.emit(Instruction::Store { dif: 0, off });
        }
        walk.translate([SchemePart::Command(block.body), Emit(Instruction::Ret)]);
    }

    fn call(walk: &mut Walk<Self>, callee: BlockId) {
        let block = &walk.program.blocks[callee];
        let dif = walk.level.links_to(block.level.outer());
        let loc = block.cells;
        let call = Instruction::Call { ca: OPEN, dif, loc };
        walk.code.emit_to(call, walk.entries[callee]);
    }

    fn assign(walk: &mut Walk<Self>, place: PlaceId, value: ExprId) {
        match walk.program.places[place].kind {
            Place::Variable(variable) => {
                let (dif, off) = walk.locate(variable);
                walk.expand([Value(value), Emit(Instruction::Store { dif, off })]);
            }
            _ => walk.expand([Address(place), Value(value), Emit(Instruction::Stoi)]),
        }
    }

    fn load(walk: &mut Walk<Self>, place: PlaceId) {
        match walk.program.places[place].kind {
            Place::Variable(variable) => walk.load_cell(variable),
            _ => walk.expand([Address(place), Emit(Instruction::Lodi)]),
        }
    }

    fn address(walk: &mut Walk<Self>, id: PlaceId) {
        use Instruction::{Add, Jac, Lit, Loda, Mult, Sub};
        let place = &walk.program.places[id];
        walk.code.span = place.span;
        match place.kind {
            Place::Variable(variable) => {
                let (dif, off) = walk.locate(variable);
                walk.code.emit(Loda { dif, off });
            }
            Place::Reference(parameter) => walk.load_cell(parameter),
            Place::Element { array, index, lo, hi, cells } => {
                let step = [Jac { lo, hi }, Lit(lo), Sub, Lit(cells.into()), Mult, Add];
                walk.expand([Address(array), Value(index)].into_iter().chain(step.map(Emit)));
            }
            Place::Field { record, offset } => {
                walk.expand([Address(record), Emit(Lit(offset.into())), Emit(Add)]);
            }
            Place::Target(pointer) => walk.expand([Load(pointer)]),
        }
    }

    fn allocate(walk: &mut Walk<Self>, pointer: PlaceId, cells: u32) {
        walk.expand([Address(pointer), Emit(Instruction::New(cells)), Emit(Instruction::Stoi)]);
    }

    fn real(walk: &mut Walk<Self>, expr: Expr) {
        match expr {
            Expr::Real(value) => walk.code.emit(Instruction::LitReal(value)),
            Expr::Widen(operand) => walk.expand([Value(operand), Emit(Instruction::Float)]),
            Expr::RealNeg(operand) => walk.expand([Value(operand), Emit(Instruction::FNeg)]),
            Expr::RealBinary(left, op, right) => {
                walk.expand([Value(left), Value(right), Emit(real_binary(op))]);
            }
            _ => unreachable!("{expr:?} is the same on all machines"),
        }
    }
}

impl Walk<'_, Am> {
    fn load_cell(&mut self, variable: Variable) {
        let (dif, off) = self.locate(variable);
        self.code.emit(Instruction::Load { dif, off });
    }

    /// The operands `dif` and `off` that reach `variable` from the current block.
    fn locate(&self, variable: Variable) -> (u32, u32) {
        (self.level.links_to(variable.level), variable.offset)
    }
}

fn real_binary(op: BinaryOp) -> Instruction {
    match op {
        BinaryOp::Add => Instruction::FAdd,
        BinaryOp::Sub => Instruction::FSub,
        BinaryOp::Mul => Instruction::FMult,
        BinaryOp::Div => Instruction::FDiv,
        BinaryOp::Lt => Instruction::FLt,
        BinaryOp::Le => Instruction::FLe,
        BinaryOp::Eq => Instruction::FEq,
        BinaryOp::Ne => Instruction::FNe,
        BinaryOp::Gt => Instruction::FGt,
        BinaryOp::Ge => Instruction::FGe,
        BinaryOp::Mod | BinaryOp::And | BinaryOp::Or => unreachable!("{op:?} takes no reals"),
    }
}
