//! The translation of examples/bps-core. The walk uses the example's ropes and environments and
//! makes the same checks, so the two differ in how they go through the tree and keep values.

use bps_core::code::{Code, Instruction, Instruction::*, operator};
use bps_core::env::{Declaration, Env, Meaning};
use bps_core::parser::ast::{self, Command, Condition, Expr};
use bps_core::rope::Rope;
use bps_core::{code, integer, parser, scanner};
use fastrand::Rng;

use crate::{Times, compare};

pub fn measure(source: &str) -> Times {
    let tree = parser::parse_tree(source, scanner::Scanner::new(source));
    assert!(tree.errors().is_empty());
    let evaluate = || {
        let attributes = parser::evaluate(&tree);
        assert!(attributes.errors().is_empty());
        attributes.code(tree.root()).clone()
    };
    compare(evaluate, || translate(tree.root()), |a, b| a.items().eq(b.items()))
}

pub fn program(procedures: &str) -> String {
    format!("in/out a, b; const k = 7;\n{procedures} a := b.")
}

pub fn piece(rng: &mut Rng) -> String {
    let name = format!("p{:012x}", rng.u64(..1 << 48));
    let body: Vec<_> = (0..4).map(|_| random_command(rng, 3)).collect();
    format!("proc {name}; var x, y; proc q; {name}(); begin {} end;\n", body.join("; "))
}

fn random_command(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| random_command(rng, depth - 1);
    let less = |rng: &mut Rng| format!("{} < {}", random_expr(rng, 1), random_expr(rng, 1));
    match rng.u8(..if depth == 0 { 3 } else { 7 }) {
        0 => "q()".to_owned(),
        1 | 2 => format!("{} := {}", ["a", "x", "y"][rng.usize(..3)], random_expr(rng, 3)),
        3 => format!("if {} and not ({}) then {}", less(rng), less(rng), inner(rng)),
        4 => format!("if {} then {} else {}", less(rng), inner(rng), inner(rng)),
        5 => format!("while {} do {}", less(rng), inner(rng)),
        _ => format!("begin {}; {} end", inner(rng), inner(rng)),
    }
}

fn random_expr(rng: &mut Rng, depth: u32) -> String {
    let inner = |rng: &mut Rng| random_expr(rng, depth - 1);
    match rng.u8(..if depth == 0 { 2 } else { 6 }) {
        0 => rng.u8(..).to_string(),
        1 => ["a", "b", "k", "x", "y"][rng.usize(..5)].to_owned(),
        2 => format!("({})", inner(rng)),
        _ => format!("{} {} {}", inner(rng), ["+", "-", "*"][rng.usize(..3)], inner(rng)),
    }
}

/// The first pass's result for a block. A call may come before its procedure, so entries are needed early.
struct Layout<'t> {
    block: ast::Block<'t>,
    entry: usize,
    locals: usize,
    procedures: Vec<(ast::Procedure<'t>, Layout<'t>)>,
}

fn lay_out<'t>(block: ast::Block<'t>, next: &mut usize) -> Layout<'t> {
    let mut procedures = Vec::new();
    lay_out_all(block.procedures(), next, &mut procedures);
    let entry = *next;
    *next += command_size(block.command()) + 1;
    Layout { block, entry, locals: block.variables().count(), procedures }
}

fn lay_out_all<'t>(
    list: ast::Procedures<'t>,
    next: &mut usize,
    all: &mut Vec<(ast::Procedure<'t>, Layout<'t>)>,
) {
    if let (Some(earlier), Some(last)) = (list.earlier(), list.last()) {
        lay_out_all(earlier, next, all);
        all.push((last, lay_out(last.block(), next)));
    }
}

fn command_size(command: Command<'_>) -> usize {
    match command {
        Command::Assign(it) => expr_size(it.expr()) + 1,
        Command::Invoke(_) => 1,
        Command::Sequence(it) => std::iter::successors(Some(it.commands()), |list| list.earlier())
            .map(|list| command_size(list.last()))
            .sum(),
        Command::If(it) => condition_size(it.condition()) + 1 + command_size(it.yes()),
        Command::IfElse(it) => {
            condition_size(it.condition()) + 2 + command_size(it.yes()) + command_size(it.no())
        }
        Command::While(it) => condition_size(it.condition()) + 2 + command_size(it.body()),
    }
}

fn condition_size(condition: Condition<'_>) -> usize {
    match condition {
        Condition::Compare(it) => expr_size(it.left()) + expr_size(it.right()) + 1,
        Condition::Connect(it) => condition_size(it.left()) + condition_size(it.right()) + 1,
        Condition::Not(it) => condition_size(it.operand()) + 1,
        Condition::Grouped(it) => condition_size(it.operand()),
    }
}

fn expr_size(expr: Expr<'_>) -> usize {
    match expr {
        Expr::Binary(it) => expr_size(it.left()) + expr_size(it.right()) + 1,
        Expr::Negate(it) => expr_size(it.operand()) + 1,
        Expr::Paren(it) => expr_size(it.operand()),
        Expr::Digits(_) | Expr::Use(_) => 1,
    }
}

fn translate(program: ast::Program<'_>) -> Code {
    let main = lay_out(program.block(), &mut 3);
    let env = declare(None, program.variables().map(|it| (it.name(), Meaning::Variable)));
    code![Call(main.entry, 0, main.locals), Jump(0), block(&main, &env)]
}

fn declare<'t>(
    outer: Option<&Env<'t>>,
    names: impl Iterator<Item = (parser::Node<'t>, Meaning)>,
) -> Env<'t> {
    let (names, declared): (Vec<_>, Vec<_>) = names
        .map(|(name, meaning)| (name, Declaration::of(name.text(), name.span(), meaning)))
        .unzip();
    let env = Env::new(outer, declared.iter());
    names.iter().for_each(|name| env.check_unique(name.text(), name.span()).unwrap());
    env
}

fn block<'t>(layout: &Layout<'t>, outer: &Env<'t>) -> Code {
    let constants = layout.block.constants().map(|it| {
        let value = integer(it.number().minus().is_some(), it.number().digits().text());
        (it.name(), Meaning::Constant(value.unwrap()))
    });
    let variables = layout.block.variables().map(|it| (it.name(), Meaning::Variable));
    let procedures = (layout.procedures.iter()).map(|(it, inner)| {
        (it.name(), Meaning::Procedure { entry: inner.entry, locals: inner.locals })
    });
    let env = declare(Some(outer), constants.chain(variables).chain(procedures));
    let inner = layout
        .procedures
        .iter()
        .fold(Rope::Empty, |code, (_, inner)| Rope::join([code, block(inner, &env)]));
    let mut body = Body { env: &env, next: layout.entry };
    Rope::join([inner, body.command(layout.block.command()), Rope::One(Return)])
}

/// Translates a block's command from left to right, and counts the addresses as it goes.
struct Body<'a, 't> {
    env: &'a Env<'t>,
    next: usize,
}

impl Body<'_, '_> {
    fn one(&mut self, instruction: Instruction) -> Code {
        self.next += 1;
        Rope::One(instruction)
    }

    /// Translates a command that comes after a jump.
    fn after_jump(&mut self, command: Command<'_>) -> Code {
        self.next += 1;
        self.command(command)
    }

    fn commands(&mut self, list: ast::Commands<'_>) -> Code {
        match list.earlier() {
            Some(earlier) => Rope::join([self.commands(earlier), self.command(list.last())]),
            None => self.command(list.last()),
        }
    }

    fn command(&mut self, command: Command<'_>) -> Code {
        match command {
            Command::Assign(it) => Rope::join([
                self.expr(it.expr()),
                self.one(self.env.store(it.name().text()).unwrap()),
            ]),
            Command::Invoke(it) => self.one(self.env.call(it.name().text()).unwrap()),
            Command::Sequence(it) => self.commands(it.commands()),
            Command::If(it) => {
                let (test, yes) = (self.condition(it.condition()), self.after_jump(it.yes()));
                Rope::join([test, Rope::One(JumpIfFalse(self.next)), yes])
            }
            Command::IfElse(it) => {
                let (test, yes) = (self.condition(it.condition()), self.after_jump(it.yes()));
                let (otherwise, no) = (self.next + 1, self.after_jump(it.no()));
                Rope::join([
                    test,
                    Rope::One(JumpIfFalse(otherwise)),
                    yes,
                    Rope::One(Jump(self.next)),
                    no,
                ])
            }
            Command::While(it) => {
                let start = self.next;
                let (test, body) = (self.condition(it.condition()), self.after_jump(it.body()));
                Rope::join([
                    test,
                    Rope::One(JumpIfFalse(self.next + 1)),
                    body,
                    self.one(Jump(start)),
                ])
            }
        }
    }

    fn condition(&mut self, condition: Condition<'_>) -> Code {
        match condition {
            Condition::Compare(it) => Rope::join([
                self.expr(it.left()),
                self.expr(it.right()),
                self.one(operator(it.op().text())),
            ]),
            Condition::Connect(it) => Rope::join([
                self.condition(it.left()),
                self.condition(it.right()),
                self.one(operator(it.op().text())),
            ]),
            Condition::Not(it) => {
                Rope::join([self.condition(it.operand()), self.one(Operator("NOT"))])
            }
            Condition::Grouped(it) => self.condition(it.operand()),
        }
    }

    fn expr(&mut self, expr: Expr<'_>) -> Code {
        match expr {
            Expr::Binary(it) => Rope::join([
                self.expr(it.left()),
                self.expr(it.right()),
                self.one(operator(it.op().text())),
            ]),
            Expr::Negate(it) => Rope::join([self.expr(it.operand()), self.one(Operator("NEG"))]),
            Expr::Paren(it) => self.expr(it.operand()),
            Expr::Digits(it) => self.one(Literal(integer(false, it.integer().text()).unwrap())),
            Expr::Use(it) => self.one(self.env.load(it.name().text()).unwrap()),
        }
    }
}
