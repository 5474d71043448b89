//! The translation to AM code.
//!
//! Each construct expands to a row of [`Piece`]s that reads like its scheme. The pieces wait on a
//! stack of our own, so nesting takes no native stack.

use la_arena::ArenaMap;
use runtime::am::{self, Instruction};

use super::assembler::{Assembler, Label};
use crate::checked::{
    BinaryOp, BlockId, Command, CommandId, Expr, ExprId, Level, Program, UnaryOp,
};

/// Stands for an address until the assembler knows it.
const OPEN: u32 = 0;

pub(crate) fn program(program: &Program) -> am::Program {
    let mut code = Assembler::new();
    let entries = program
        .blocks
        .iter()
        .map(|(id, _)| (id, code.label()))
        .collect();
    let mut translator = Translator {
        program,
        code,
        entries,
        level: Level::IN_OUT,
        pending: Vec::new(),
    };
    translator.translate([Piece::Call(program.main), Piece::Emit(Instruction::Jmp(0))]);
    for (id, block) in program.blocks.iter() {
        translator.level = block.level;
        let entry = translator.entries[id];
        translator.translate([
            Piece::Place(entry),
            Piece::Command(block.body),
            Piece::Emit(Instruction::Ret),
        ]);
    }
    am::Program::new(program.in_out.clone(), translator.code.finish(set_target))
}

enum Piece {
    Command(CommandId),
    Expr(ExprId),
    Emit(Instruction),
    Call(BlockId),
    Jmp(Label),
    JFalse(Label),
    Place(Label),
}

struct Translator<'program> {
    program: &'program Program,
    code: Assembler<Instruction>,
    entries: ArenaMap<BlockId, Label>,
    /// The level of the block being translated.
    level: Level,
    /// What is left of that block, the next piece last.
    pending: Vec<Piece>,
}

impl Translator<'_> {
    fn translate<const N: usize>(&mut self, pieces: [Piece; N]) {
        self.expand(pieces);
        while let Some(piece) = self.pending.pop() {
            match piece {
                Piece::Command(command) => self.command(command),
                Piece::Expr(expr) => self.expr(expr),
                Piece::Emit(instruction) => self.code.emit(instruction),
                Piece::Call(block) => self.call(block),
                Piece::Jmp(target) => self.code.emit_to(Instruction::Jmp(OPEN), target),
                Piece::JFalse(target) => self.code.emit_to(Instruction::JFalse(OPEN), target),
                Piece::Place(label) => self.code.place(label),
            }
        }
    }

    /// Makes `pieces` the next to be translated, in their order.
    fn expand(&mut self, pieces: impl IntoIterator<Item = Piece, IntoIter: DoubleEndedIterator>) {
        self.pending.extend(pieces.into_iter().rev());
    }

    fn command(&mut self, id: CommandId) {
        match self.program.commands[id] {
            Command::Assign(target, value) => {
                let (dif, off) = (self.level.links_to(target.level), target.offset);
                self.expand([
                    Piece::Expr(value),
                    Piece::Emit(Instruction::Store { dif, off }),
                ]);
            }
            Command::Call(block) => self.call(block),
            Command::Sequence(ref parts) => self.expand(parts.iter().copied().map(Piece::Command)),
            Command::If(condition, then, None) => {
                let end = self.code.label();
                self.expand([
                    Piece::Expr(condition),
                    Piece::JFalse(end),
                    Piece::Command(then),
                    Piece::Place(end),
                ]);
            }
            Command::If(condition, then, Some(otherwise)) => {
                let (second, end) = (self.code.label(), self.code.label());
                self.expand([
                    Piece::Expr(condition),
                    Piece::JFalse(second),
                    Piece::Command(then),
                    Piece::Jmp(end),
                    Piece::Place(second),
                    Piece::Command(otherwise),
                    Piece::Place(end),
                ]);
            }
            Command::While(condition, body) => {
                let (start, end) = (self.code.label(), self.code.label());
                self.expand([
                    Piece::Place(start),
                    Piece::Expr(condition),
                    Piece::JFalse(end),
                    Piece::Command(body),
                    Piece::Jmp(start),
                    Piece::Place(end),
                ]);
            }
        }
    }

    fn call(&mut self, id: BlockId) {
        let callee = &self.program.blocks[id];
        let (dif, loc) = (self.level.links_to(callee.level.outer()), callee.cells);
        self.code
            .emit_to(Instruction::Call { ca: OPEN, dif, loc }, self.entries[id]);
    }

    fn expr(&mut self, id: ExprId) {
        match self.program.exprs[id] {
            Expr::Integer(value) => self.code.emit(Instruction::Lit(value)),
            Expr::Load(variable) => {
                let (dif, off) = (self.level.links_to(variable.level), variable.offset);
                self.code.emit(Instruction::Load { dif, off });
            }
            Expr::Unary(op, operand) => self.expand([Piece::Expr(operand), Piece::Emit(unary(op))]),
            Expr::Binary(left, op, right) => {
                self.expand([
                    Piece::Expr(left),
                    Piece::Expr(right),
                    Piece::Emit(binary(op)),
                ]);
            }
        }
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

fn set_target(instruction: &mut Instruction, address: u32) {
    match instruction {
        Instruction::Jmp(target)
        | Instruction::JFalse(target)
        | Instruction::Call { ca: target, .. } => *target = address,
        _ => unreachable!("{instruction} has no target"),
    }
}
