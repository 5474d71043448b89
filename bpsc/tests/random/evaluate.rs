//! What a program means, by environments of names: no levels, offsets or links.

use std::cell::Cell;
use std::collections::HashMap;
use std::ptr;

use super::program::{Block, Command, Expr, Name, Program};

pub enum Stop {
    Overflow,
    DivisionByZero,
}

pub struct Evaluation {
    pub result: Result<Vec<i64>, Stop>,
    /// Whether a procedure was entered again by way of another.
    pub recursed_mutually: bool,
}

pub fn program(program: &Program, inputs: &[i64]) -> Evaluation {
    let cells = program
        .in_out
        .iter()
        .zip(inputs)
        .map(|(&name, &value)| (name, Cell::new(value)));
    let scope = Scope {
        cells: cells.collect(),
        procedures: &[],
        outer: None,
    };
    let mut evaluator = Evaluator::default();
    let outcome = evaluator.block(&program.main, &scope);
    Evaluation {
        result: outcome.map(|()| {
            program
                .in_out
                .iter()
                .map(|name| scope.cell(name).get())
                .collect()
        }),
        recursed_mutually: evaluator.recursed_mutually,
    }
}

struct Scope<'a> {
    cells: HashMap<Name, Cell<i64>>,
    procedures: &'a [(Name, Block)],
    outer: Option<&'a Scope<'a>>,
}

impl Scope<'_> {
    fn cell(&self, name: Name) -> &Cell<i64> {
        self.cells
            .get(name)
            .unwrap_or_else(|| self.outer.unwrap().cell(name))
    }

    /// The procedure and the scope it was declared in.
    fn closure(&self, name: Name) -> (&Block, &Self) {
        match self.procedures.iter().find(|(own, _)| *own == name) {
            Some((_, block)) => (block, self),
            None => self.outer.unwrap().closure(name),
        }
    }

    /// Booleans are 0 and 1. Each result is computed exactly and then tested for its range.
    fn value(&self, expr: &Expr) -> Result<i128, Stop> {
        let exact = match expr {
            Expr::Integer(value) => (*value).into(),
            Expr::Name(name) => self.cell(name).get().into(),
            Expr::Unary("not", operand) => 1 - self.value(operand)?,
            Expr::Unary(_, operand) => -self.value(operand)?,
            Expr::Binary(left, op, right) => apply(self.value(left)?, op, self.value(right)?)?,
        };
        i64::try_from(exact)
            .map(|_| exact)
            .map_err(|_| Stop::Overflow)
    }
}

fn apply(a: i128, op: &str, b: i128) -> Result<i128, Stop> {
    Ok(match op {
        "/" | "mod" if b == 0 => return Err(Stop::DivisionByZero),
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "mod" => a - a / b * b,
        "<" => (a < b).into(),
        "<=" => (a <= b).into(),
        "=" => (a == b).into(),
        "<>" => (a != b).into(),
        ">" => (a > b).into(),
        ">=" => (a >= b).into(),
        "and" => a.min(b),
        "or" => a.max(b),
        _ => unreachable!("{op}"),
    })
}

#[derive(Default)]
struct Evaluator {
    active: Vec<*const Block>,
    recursed_mutually: bool,
}

impl Evaluator {
    fn block(&mut self, block: &Block, outer: &Scope) -> Result<(), Stop> {
        let id = ptr::from_ref(block);
        self.recursed_mutually |= self.active.contains(&id) && self.active.last() != Some(&id);
        self.active.push(id);
        let variables = block.variables.iter().map(|&name| (name, 0));
        let cells = block.constants.iter().copied().chain(variables);
        let cells = cells
            .map(|(name, value)| (name, Cell::new(value)))
            .collect();
        self.command(
            &block.body,
            &Scope {
                cells,
                procedures: &block.procedures,
                outer: Some(outer),
            },
        )?;
        self.active.pop();
        Ok(())
    }

    fn command(&mut self, command: &Command, scope: &Scope) -> Result<(), Stop> {
        match command {
            Command::Assign(name, value) => scope.cell(name).set(scope.value(value)? as i64),
            Command::Call(name) => {
                let (block, home) = scope.closure(name);
                self.block(block, home)?;
            }
            Command::Sequence(parts) => parts
                .iter()
                .try_for_each(|part| self.command(part, scope))?,
            Command::If(test, then, other) => {
                if scope.value(test)? == 1 {
                    self.command(then, scope)?;
                } else if let Some(other) = other {
                    self.command(other, scope)?;
                }
            }
            Command::While(test, body) => {
                while scope.value(test)? == 1 {
                    self.command(body, scope)?;
                }
            }
        }
        Ok(())
    }
}
