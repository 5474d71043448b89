//! The walk over blocks, commands, conditions and expressions, which is the same for all machines.
//!
//! Each construct expands to a sequence of [`SchemePart`]s that mirrors its translation scheme in
//! `docs/bps.md`. The parts wait on a stack on the heap, so deep nesting cannot overflow the native
//! stack. A [`TargetMachine`] supplies the schemes that depend on the layout of frames.

use flm_support::Span;
use la_arena::ArenaMap;

use self::SchemePart::{Address, Branch, Emit, JFalse, Jmp, Mark, Test, Value};
use super::assembler::{Assembler, JumpLabel};
use crate::checked::{
    Argument, BinaryOp, Block, BlockId, CheckedProgram, Command, CommandId, Expr, ExprId, Level,
    PlaceId, UnaryOp,
};
use crate::{Conditions, SourceMap};

/// Stands for an address until the assembler knows it.
pub(super) const OPEN: u32 = 0;

/// The translation schemes that differ between machines. A method that takes the walk either emits
/// code or expands to further parts.
pub(super) trait TargetMachine: Sized {
    type Instruction;

    fn literal(value: i64) -> Self::Instruction;
    fn unary(op: UnaryOp) -> Self::Instruction;
    fn binary(op: BinaryOp) -> Self::Instruction;
    fn jump(address: u32) -> Self::Instruction;
    fn jump_if_false(address: u32) -> Self::Instruction;
    /// Fills in the address of a jump or a call.
    fn set_address(instruction: &mut Self::Instruction, address: u32);

    /// Translates a block without its procedures, from its entry to its return.
    fn block(walk: &mut Walk<Self>, block: &Block);
    /// Enters a block whose arguments have been pushed.
    fn call(walk: &mut Walk<Self>, callee: BlockId);
    fn assign(walk: &mut Walk<Self>, place: PlaceId, value: ExprId);
    /// Pushes the content of a place.
    fn load(walk: &mut Walk<Self>, place: PlaceId);
    /// Pushes the address of a place.
    fn address(walk: &mut Walk<Self>, place: PlaceId);
    /// Makes a pointer point to fresh cells.
    fn allocate(walk: &mut Walk<Self>, pointer: PlaceId, cells: u32);
    /// Pushes the value of a real, or of an operation on reals.
    fn real(walk: &mut Walk<Self>, expr: Expr);
}

/// The methods of [`TargetMachine`] for the instructions that all machines have under the same names. It
/// uses the `Instruction`, `UnaryOp` and `BinaryOp` that are in scope.
macro_rules! common_instructions {
    () => {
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

        fn jump(address: u32) -> Instruction {
            Instruction::Jmp(address)
        }

        fn jump_if_false(address: u32) -> Instruction {
            Instruction::JFalse(address)
        }
    };
}
pub(super) use common_instructions;

pub(super) enum SchemePart<Instruction> {
    Command(CommandId),
    /// Pushes the value of an expression.
    Value(ExprId),
    /// Goes to the first label if a condition holds, and else to the second.
    Branch(ExprId, JumpLabel, JumpLabel),
    /// Goes on if a condition holds, and else to the label.
    Test(ExprId, JumpLabel),
    /// Pushes the content of a place.
    Load(PlaceId),
    /// Pushes the address of a place.
    Address(PlaceId),
    Emit(Instruction),
    Call(BlockId),
    Jmp(JumpLabel),
    JFalse(JumpLabel),
    /// Gives a label its address.
    Mark(JumpLabel),
}

pub(super) struct Walk<'a, T: TargetMachine> {
    pub(super) program: &'a CheckedProgram,
    pub(super) target: &'a mut T,
    pub(super) code: Assembler<T::Instruction>,
    pub(super) entries: ArenaMap<BlockId, JumpLabel>,
    /// The level of the block being translated.
    pub(super) level: Level,
    conditions: Conditions,
    /// What is left of that block, the next piece last, each with the construct it belongs to.
    pending: Vec<(SchemePart<T::Instruction>, Span)>,
}

/// The call of the main block, a jump to 0, and all blocks.
pub(super) fn program<T: TargetMachine>(
    program: &CheckedProgram,
    conditions: Conditions,
    target: &mut T,
) -> (Vec<T::Instruction>, SourceMap) {
    let mut code = Assembler::new();
    let entries = program.blocks.iter().map(|(id, _)| (id, code.label())).collect();
    let mut walk = Walk {
        program,
        target,
        code,
        entries,
        level: Level::IN_OUT,
        conditions,
        pending: Vec::new(),
    };
    walk.code.span = program.blocks[program.main].span;
    walk.translate([SchemePart::Call(program.main), Emit(T::jump(0))]);
    for (id, block) in program.blocks.iter() {
        walk.level = block.level;
        walk.code.span = block.span;
        walk.code.begin_block(block.name.as_deref());
        walk.code.place(walk.entries[id]);
        T::block(&mut walk, block);
    }
    walk.code.finish(T::set_address)
}

impl<T: TargetMachine> Walk<'_, T> {
    /// Makes `pieces` the next to be translated, in their order.
    pub(super) fn expand(
        &mut self,
        pieces: impl IntoIterator<Item = SchemePart<T::Instruction>, IntoIter: DoubleEndedIterator>,
    ) {
        let span = self.code.span;
        self.pending.extend(pieces.into_iter().rev().map(|piece| (piece, span)));
    }

    /// Translates `pieces` and all that they expand to.
    pub(super) fn translate<const N: usize>(&mut self, pieces: [SchemePart<T::Instruction>; N]) {
        self.expand(pieces);
        while let Some((piece, span)) = self.pending.pop() {
            self.code.span = span;
            match piece {
                SchemePart::Command(command) => self.command(command),
                Value(expr) => self.value(expr),
                Branch(condition, yes, no) => self.branch(condition, yes, no),
                Test(condition, no) => self.test(condition, no),
                SchemePart::Load(place) => T::load(self, place),
                Address(place) => T::address(self, place),
                Emit(instruction) => self.code.emit(instruction),
                SchemePart::Call(block) => T::call(self, block),
                Jmp(label) => self.code.emit_to(T::jump(OPEN), label),
                JFalse(label) => self.code.emit_to(T::jump_if_false(OPEN), label),
                Mark(label) => self.code.place(label),
            }
        }
    }

    fn labels<const N: usize>(&mut self) -> [JumpLabel; N] {
        std::array::from_fn(|_| self.code.label())
    }

    fn command(&mut self, id: CommandId) {
        let command = &self.program.commands[id];
        self.code.span = command.span;
        match command.kind {
            Command::Assign(place, value) => T::assign(self, place, value),
            Command::Call(block, ref arguments) => {
                let pushes = arguments.iter().map(|&argument| match argument {
                    Argument::Value(value) => Value(value),
                    Argument::Variable(place) => Address(place),
                });
                self.expand(pushes.chain([SchemePart::Call(block)]));
            }
            Command::New(pointer, cells) => T::allocate(self, pointer, cells),
            Command::Sequence(ref parts) => {
                self.expand(parts.iter().copied().map(SchemePart::Command));
            }
            Command::If(condition, then, None) => {
                let [end] = self.labels();
                self.expand([Test(condition, end), SchemePart::Command(then), Mark(end)]);
            }
            Command::If(condition, then, Some(otherwise)) => {
                self.choose(condition, SchemePart::Command(then), SchemePart::Command(otherwise));
            }
            Command::While(condition, body) => {
                let [start, end] = self.labels();
                self.expand([
                    Mark(start),
                    Test(condition, end),
                    SchemePart::Command(body),
                    Jmp(start),
                    Mark(end),
                ]);
            }
        }
    }

    fn choose(
        &mut self,
        condition: ExprId,
        then: SchemePart<T::Instruction>,
        otherwise: SchemePart<T::Instruction>,
    ) {
        let [second, end] = self.labels();
        self.expand([Test(condition, second), then, Jmp(end), Mark(second), otherwise, Mark(end)]);
    }

    fn test(&mut self, condition: ExprId, no: JumpLabel) {
        match self.conditions {
            Conditions::Strict => self.expand([Value(condition), JFalse(no)]),
            Conditions::Jumping => {
                let [yes] = self.labels();
                self.expand([Branch(condition, yes, no), Mark(yes)]);
            }
        }
    }

    fn branch(&mut self, condition: ExprId, yes: JumpLabel, no: JumpLabel) {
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
            Expr::Integer(value) => self.code.emit(T::literal(value)),
            Expr::Load(place) => T::load(self, place),
            Expr::Unary(op, operand) => self.expand([Value(operand), Emit(T::unary(op))]),
            Expr::Binary(_, BinaryOp::And | BinaryOp::Or, _)
                if self.conditions == Conditions::Jumping =>
            {
                self.choose(id, Emit(T::literal(1)), Emit(T::literal(0)));
            }
            Expr::Binary(left, op, right) => {
                self.expand([Value(left), Value(right), Emit(T::binary(op))]);
            }
            Expr::Real(_) | Expr::Widen(_) | Expr::RealNeg(_) | Expr::RealBinary(..) => {
                T::real(self, expr.kind);
            }
        }
    }
}
