//! The translation to AM code.
//!
//! Each construct expands to a row of [`Piece`]s that reads like its scheme. The pieces wait on a
//! stack of our own, so nesting takes no native stack.

use flm_support::Span;
use la_arena::ArenaMap;
use runtime::am::{self, Instruction};

use self::Piece::{Address, Emit, JFalse, Jmp, Load, Mark, Test, Value};
use super::assembler::{Assembler, Label};
use super::interface;
use crate::checked::{
    Argument, BinaryOp, BlockId, Command, CommandId, Expr, ExprId, Level, Place, PlaceId, Program,
    UnaryOp, Variable,
};
use crate::{Conditions, SourceMap};

/// Stands for an address until the assembler knows it.
const OPEN: u32 = 0;

pub(crate) fn program(program: &Program, conditions: Conditions) -> (am::Program, SourceMap) {
    let mut code = Assembler::new();
    let entries = program
        .blocks
        .iter()
        .map(|(id, _)| (id, code.label()))
        .collect();
    let mut translator = Translator {
        program,
        conditions,
        code,
        entries,
        level: Level::IN_OUT,
        pending: Vec::new(),
    };
    translator.code.span = program.blocks[program.main].span;
    translator.translate([Piece::Call(program.main), Emit(Instruction::Jmp(0))]);
    for (id, _) in program.blocks.iter() {
        translator.block(id);
    }
    let (code, map) = translator.code.finish(set_target);
    (
        am::Program::with_interface(interface::of(program), code),
        map,
    )
}

enum Piece {
    Command(CommandId),
    /// Pushes the value of an expression.
    Value(ExprId),
    /// Goes to the first label if a condition holds, and else to the second.
    Branch(ExprId, Label, Label),
    /// Goes on if a condition holds, and else to the label.
    Test(ExprId, Label),
    /// Pushes the content of a place.
    Load(PlaceId),
    /// Pushes the address of a place.
    Address(PlaceId),
    Emit(Instruction),
    Call(BlockId),
    Jmp(Label),
    JFalse(Label),
    /// Gives a label its address.
    Mark(Label),
}

struct Translator<'program> {
    program: &'program Program,
    conditions: Conditions,
    code: Assembler<Instruction>,
    entries: ArenaMap<BlockId, Label>,
    /// The level of the block being translated.
    level: Level,
    /// What is left of that block, the next piece last, each with the construct it belongs to.
    pending: Vec<(Piece, Span)>,
}

impl Translator<'_> {
    fn block(&mut self, id: BlockId) {
        let block = &self.program.blocks[id];
        self.level = block.level;
        self.code.span = block.span;
        self.code.begin_block(block.name.as_deref());
        self.code.place(self.entries[id]);
        for off in (1..=block.parameters).rev() {
            self.code.emit(Instruction::Store { dif: 0, off });
        }
        self.translate([Piece::Command(block.body), Emit(Instruction::Ret)]);
    }

    fn translate<const N: usize>(&mut self, pieces: [Piece; N]) {
        self.expand(pieces);
        while let Some((piece, span)) = self.pending.pop() {
            self.code.span = span;
            match piece {
                Piece::Command(command) => self.command(command),
                Value(expr) => self.value(expr),
                Piece::Branch(condition, yes, no) => self.branch(condition, yes, no),
                Test(condition, no) => self.test(condition, no),
                Load(place) => self.load(place),
                Address(place) => self.address(place),
                Emit(instruction) => self.code.emit(instruction),
                Piece::Call(block) => self.call(block),
                Jmp(target) => self.code.emit_to(Instruction::Jmp(OPEN), target),
                JFalse(target) => self.code.emit_to(Instruction::JFalse(OPEN), target),
                Mark(label) => self.code.place(label),
            }
        }
    }

    /// Makes `pieces` the next to be translated, in their order.
    fn expand(&mut self, pieces: impl IntoIterator<Item = Piece, IntoIter: DoubleEndedIterator>) {
        let span = self.code.span;
        self.pending
            .extend(pieces.into_iter().rev().map(|piece| (piece, span)));
    }

    fn labels<const N: usize>(&mut self) -> [Label; N] {
        std::array::from_fn(|_| self.code.label())
    }

    fn command(&mut self, id: CommandId) {
        let command = &self.program.commands[id];
        self.code.span = command.span;
        match command.kind {
            Command::Assign(target, value) => match self.program.places[target].kind {
                Place::Variable(variable) => {
                    let (dif, off) = self.locate(variable);
                    self.expand([Value(value), Emit(Instruction::Store { dif, off })]);
                }
                _ => self.expand([Address(target), Value(value), Emit(Instruction::Stoi)]),
            },
            Command::Call(block, ref arguments) => {
                let pushes = arguments.iter().map(|&argument| match argument {
                    Argument::Value(value) => Value(value),
                    Argument::Variable(place) => Address(place),
                });
                self.expand(pushes.chain([Piece::Call(block)]));
            }
            Command::New(pointer, cells) => {
                self.expand([
                    Address(pointer),
                    Emit(Instruction::New(cells)),
                    Emit(Instruction::Stoi),
                ]);
            }
            Command::Sequence(ref parts) => self.expand(parts.iter().copied().map(Piece::Command)),
            Command::If(condition, then, None) => {
                let [end] = self.labels();
                self.expand([Test(condition, end), Piece::Command(then), Mark(end)]);
            }
            Command::If(condition, then, Some(otherwise)) => {
                self.choose(condition, Piece::Command(then), Piece::Command(otherwise));
            }
            Command::While(condition, body) => {
                let [start, end] = self.labels();
                self.expand([
                    Mark(start),
                    Test(condition, end),
                    Piece::Command(body),
                    Jmp(start),
                    Mark(end),
                ]);
            }
        }
    }

    fn choose(&mut self, condition: ExprId, then: Piece, otherwise: Piece) {
        let [second, end] = self.labels();
        self.expand([
            Test(condition, second),
            then,
            Jmp(end),
            Mark(second),
            otherwise,
            Mark(end),
        ]);
    }

    fn call(&mut self, id: BlockId) {
        let callee = &self.program.blocks[id];
        let (dif, loc) = (self.level.links_to(callee.level.outer()), callee.cells);
        self.code
            .emit_to(Instruction::Call { ca: OPEN, dif, loc }, self.entries[id]);
    }

    fn test(&mut self, condition: ExprId, no: Label) {
        match self.conditions {
            Conditions::Strict => self.expand([Value(condition), JFalse(no)]),
            Conditions::Jumping => {
                let [yes] = self.labels();
                self.expand([Piece::Branch(condition, yes, no), Mark(yes)]);
            }
        }
    }

    fn branch(&mut self, condition: ExprId, yes: Label, no: Label) {
        use Piece::Branch;
        match self.program.exprs[condition].kind {
            Expr::Unary(UnaryOp::Not, operand) => self.expand([Branch(operand, no, yes)]),
            Expr::Binary(left, BinaryOp::And, right) => {
                let [next] = self.labels();
                self.expand([Branch(left, next, no), Mark(next), Branch(right, yes, no)]);
            }
            Expr::Binary(left, BinaryOp::Or, right) => {
                let [next] = self.labels();
                self.expand([Branch(left, yes, next), Mark(next), Branch(right, yes, no)]);
            }
            _ => self.expand([Value(condition), JFalse(no), Jmp(yes)]),
        }
    }

    fn value(&mut self, id: ExprId) {
        let expr = &self.program.exprs[id];
        self.code.span = expr.span;
        match expr.kind {
            Expr::Integer(value) => self.code.emit(Instruction::Lit(value)),
            Expr::Real(value) => self.code.emit(Instruction::LitReal(value)),
            Expr::Load(place) => self.load(place),
            Expr::Unary(op, operand) => self.expand([Value(operand), Emit(unary(op))]),
            Expr::Widen(operand) => self.expand([Value(operand), Emit(Instruction::Float)]),
            Expr::RealNeg(operand) => self.expand([Value(operand), Emit(Instruction::FNeg)]),
            Expr::Binary(_, BinaryOp::And | BinaryOp::Or, _)
                if self.conditions == Conditions::Jumping =>
            {
                self.choose(id, Emit(Instruction::Lit(1)), Emit(Instruction::Lit(0)));
            }
            Expr::Binary(left, op, right) => {
                self.expand([Value(left), Value(right), Emit(binary(op))]);
            }
            Expr::RealBinary(left, op, right) => {
                self.expand([Value(left), Value(right), Emit(real_binary(op))]);
            }
        }
    }

    fn load(&mut self, id: PlaceId) {
        match self.program.places[id].kind {
            Place::Variable(variable) => self.load_cell(variable),
            _ => self.expand([Address(id), Emit(Instruction::Lodi)]),
        }
    }

    fn load_cell(&mut self, variable: Variable) {
        let (dif, off) = self.locate(variable);
        self.code.emit(Instruction::Load { dif, off });
    }

    fn address(&mut self, id: PlaceId) {
        use Instruction::{Add, Jac, Lit, Loda, Mult, Sub};
        let place = &self.program.places[id];
        self.code.span = place.span;
        match place.kind {
            Place::Variable(variable) => {
                let (dif, off) = self.locate(variable);
                self.code.emit(Loda { dif, off });
            }
            Place::Reference(parameter) => self.load_cell(parameter),
            Place::Element {
                array,
                index,
                lo,
                hi,
                cells,
            } => {
                let step = [Jac { lo, hi }, Lit(lo), Sub, Lit(cells.into()), Mult, Add];
                self.expand(
                    [Address(array), Value(index)]
                        .into_iter()
                        .chain(step.map(Emit)),
                );
            }
            Place::Field { record, offset } => {
                self.expand([Address(record), Emit(Lit(offset.into())), Emit(Add)]);
            }
            Place::Target(pointer) => self.expand([Load(pointer)]),
        }
    }

    /// The operands `dif` and `off` that reach `variable` from the current block.
    fn locate(&self, variable: Variable) -> (u32, u32) {
        (self.level.links_to(variable.level), variable.offset)
    }
}

fn unary(op: UnaryOp) -> Instruction {
    match op {
        UnaryOp::Neg => Instruction::Neg,
        UnaryOp::Not => Instruction::Not,
    }
}

fn binary(op: BinaryOp) -> Instruction {
    match op {
        BinaryOp::Add => Instruction::Add,
        BinaryOp::Sub => Instruction::Sub,
        BinaryOp::Mul => Instruction::Mult,
        BinaryOp::Div => Instruction::Div,
        BinaryOp::Mod => Instruction::Mod,
        BinaryOp::Lt => Instruction::Lt,
        BinaryOp::Le => Instruction::Le,
        BinaryOp::Eq => Instruction::Eq,
        BinaryOp::Ne => Instruction::Ne,
        BinaryOp::Gt => Instruction::Gt,
        BinaryOp::Ge => Instruction::Ge,
        BinaryOp::And => Instruction::And,
        BinaryOp::Or => Instruction::Or,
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

fn set_target(instruction: &mut Instruction, address: u32) {
    match instruction {
        Instruction::Jmp(target)
        | Instruction::JFalse(target)
        | Instruction::Call { ca: target, .. } => *target = address,
        _ => unreachable!("{instruction} has no target"),
    }
}
