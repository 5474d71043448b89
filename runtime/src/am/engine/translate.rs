//! Cuts code into statements, and links their jumps.

use super::{Engine, op::Op, statement::Statement};
use crate::{
    am::{
        Instruction::{self, *},
        instruction::Operator,
    },
    operators::{Binary, Relation},
};

/// A jump to a condition or a return of up to this length is replaced by a copy of it.
const MAX_COPIED: usize = 24;

struct Translator<'a> {
    code: &'a [Instruction],
    counts_steps: bool,
    engine: Engine,
}

fn has_effect(instruction: &Instruction) -> bool {
    matches!(instruction, Store { .. } | Stoi | New(_) | Jmp(_) | JFalse(_) | Call { .. } | Ret)
}

impl Engine {
    pub fn new(code: &[Instruction], counts_steps: bool) -> Self {
        let engine =
            Self { ops: Vec::new(), origins: Vec::new(), entries: vec![None; code.len() + 1] };
        let mut translator = Translator { code, counts_steps, engine };
        let mut address = 1;
        for statement in code.split_inclusive(has_effect) {
            translator.add_statement(address, statement);
            address += statement.len() as u32;
        }
        translator.leave(address);
        translator.link()
    }
}

impl<'a> Translator<'a> {
    fn code_from(&self, address: u32) -> &'a [Instruction] {
        self.code.get((address as usize).wrapping_sub(1)..).unwrap_or_default()
    }

    fn emit(&mut self, origin: u32, steps: u32, ops: impl IntoIterator<Item = Op>) {
        self.engine.ops.extend(self.counts_steps.then_some(Op::Charge(steps)));
        self.engine.ops.extend(ops);
        self.engine.origins.resize(self.engine.ops.len(), origin);
    }

    fn leave(&mut self, address: u32) {
        self.emit(address, 0, [Op::Leave]);
    }

    fn add_statement(&mut self, address: u32, code: &[Instruction]) {
        let entry = self.engine.ops.len() as u32;
        let next = address + code.len() as u32;
        if let [Jmp(target)] = *code {
            self.emit(address, 1, []);
            self.jump(target, next);
        } else if let Some((ops, more_steps)) = self.translate(code, next) {
            self.emit(address, code.len() as u32 + more_steps, ops);
        } else {
            return self.leave(address);
        }
        self.engine.entries[address as usize] = Some(entry);
    }

    /// The operations, and the number of steps that they take beyond these instructions.
    fn translate(&self, code: &[Instruction], next: u32) -> Option<(Vec<Op>, u32)> {
        let (last, before) = code.split_last()?;
        let ops = match *last {
            Store { dif, off } => Statement::evaluate(before, 0)?.store(dif, off),
            Stoi => Statement::evaluate(before, 0)?.store_indirect(),
            JFalse(target) => branch(before, false, target),
            Ret => Statement::evaluate(before, 0)?.end_with(Op::Return),
            Call { ca, dif, loc } => {
                return Statement::evaluate(before, loc)?.call(
                    self.code_from(ca),
                    (ca, dif, loc),
                    next,
                );
            }
            _ => None,
        };
        Some((ops?, 0))
    }

    /// Translates a `JMP`. If it leads to a short condition or a return, a copy of that code
    /// replaces it. A loop then ends in its own condition, and costs one branch for each iteration.
    fn jump(&mut self, mut target: u32, next: u32) {
        let there = self.code_from(target);
        let end = there.iter().take(MAX_COPIED).position(has_effect).filter(|_| target != next);
        match end.map(|end| (&there[..end], there[end])) {
            Some(([], Ret)) => return self.emit(target, 1, [Op::Return]),
            Some((condition, JFalse(otherwise))) => {
                let steps = condition.len() as u32 + 1;
                if let Some(ops) = branch(condition, true, target + steps) {
                    self.emit(target, steps, ops);
                    target = otherwise;
                }
            }
            _ => {}
        }
        if target != next {
            self.emit(target, 0, [Op::Jump(target)]);
        }
    }

    /// Turns the AM addresses in jumps into indices of operations. A jump to an address where no
    /// statement starts hands over to the reference machine.
    fn link(mut self) -> Engine {
        for op in 0..self.engine.ops.len() {
            let Some(&mut address) = self.engine.ops[op].target() else {
                continue;
            };
            let entry =
                self.engine.entries.get(address as usize).copied().flatten().unwrap_or_else(|| {
                    let exit = self.engine.ops.len() as u32;
                    self.leave(address);
                    exit
                });
            *self.engine.ops[op].target().expect("it had one") = entry;
        }
        self.engine
    }
}

/// The operations that jump to `target` if `condition` evaluates to `truth`.
fn branch(condition: &[Instruction], truth: bool, target: u32) -> Option<Vec<Op>> {
    let (last, operands) = condition.split_last()?;
    let (code, relation) = match last.operator() {
        Some(Operator::Binary(Binary::Compare(relation))) => (operands, relation),
        _ => (condition, Relation::Ne),
    };
    let relation = match relation {
        _ if truth => relation,
        Relation::Lt => Relation::Ge,
        Relation::Le => Relation::Gt,
        Relation::Eq => Relation::Ne,
        Relation::Ne => Relation::Eq,
        Relation::Gt => Relation::Le,
        Relation::Ge => Relation::Lt,
    };
    Statement::evaluate(code, 0)?.branch(target, relation, code.len() == condition.len())
}
