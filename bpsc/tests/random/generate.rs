//! Random correct programs that always end.
//!
//! All blocks draw on the same few names, so shadowing, also by another kind of thing, is the
//! rule. Each call and each turn of a loop spends one unit of the in/out variable `Fuel`.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::program::{Block, Command, Expr, Name, Program};

const NAMES: [Name; 8] = ["a", "A", "b", "c", "d", "e", "f", "g"];
const FUEL: Name = "Fuel";
/// Never shadowed. Values are mixed into it, so that those of locals reach the result.
const HASH: Name = "Hash";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Constant,
    Variable,
    Procedure,
}

type Visible = BTreeMap<Name, Kind>;

pub fn program_and_inputs(seed: u64) -> (Program, Vec<i64>) {
    let mut rng = Rng::with_seed(seed);
    let inputs = vec![63, 0, rng.i64(-9..10), rng.i64(-99..100)];
    let visible = [HASH, "a", "b"].map(|name| (name, Kind::Variable)).into();
    let main = Generator(rng).block(visible, 3);
    (
        Program {
            in_out: vec![FUEL, HASH, "a", "b"],
            main,
        },
        inputs,
    )
}

struct Generator(Rng);

impl Generator {
    fn block(&mut self, mut visible: Visible, depth: u32) -> Block {
        let mut fresh = NAMES.to_vec();
        self.0.shuffle(&mut fresh);
        let mut declare = |kind, count| {
            let names: Vec<_> = fresh.drain(..count).collect();
            visible.extend(names.iter().map(|&name| (name, kind)));
            names
        };
        let constants = declare(Kind::Constant, self.0.usize(..3));
        let variables = declare(Kind::Variable, self.0.usize(..4));
        let procedures = declare(
            Kind::Procedure,
            self.0.usize(depth as usize / 2..=depth as usize),
        );
        Block {
            constants: constants
                .into_iter()
                .map(|name| (name, self.0.i64(-9..10)))
                .collect(),
            variables,
            procedures: procedures
                .into_iter()
                .map(|name| (name, self.block(visible.clone(), depth - 1)))
                .collect(),
            body: self.sequence(&visible, 2),
        }
    }

    fn sequence(&mut self, visible: &Visible, depth: u32) -> Command {
        Command::Sequence(
            (0..self.0.u8(2..6))
                .map(|_| self.command(visible, depth))
                .collect(),
        )
    }

    fn command(&mut self, visible: &Visible, depth: u32) -> Command {
        match self.0.u8(..if depth == 0 { 6 } else { 10 }) {
            0 | 1 => Command::Assign(
                self.name(visible, &[Kind::Variable]).unwrap(),
                self.integer(visible, 3),
            ),
            2 | 3 => self.mix(visible),
            4 | 5 => match self.name(visible, &[Kind::Procedure]) {
                Some(name) => Command::If(
                    is_positive(Expr::Name(FUEL)),
                    spending(Command::Call(name)),
                    None,
                ),
                None => self.mix(visible),
            },
            6 => self.sequence(visible, depth - 1),
            7 => {
                // Stopping at every fourth unit leaves most of the fuel to the calls.
                let turns = binary(Expr::Name(FUEL), "mod", Expr::Integer(4));
                let test = binary(is_positive(turns), "and", self.boolean(visible, 1));
                Command::While(test, spending(self.command(visible, depth - 1)))
            }
            _ => {
                let then = self.command(visible, depth - 1).into();
                let other = self
                    .0
                    .bool()
                    .then(|| self.command(visible, depth - 1).into());
                Command::If(self.boolean(visible, 2), then, other)
            }
        }
    }

    fn mix(&mut self, visible: &Visible) -> Command {
        let sum = binary(
            binary(Expr::Name(HASH), "*", Expr::Integer(31)),
            "+",
            self.integer(visible, 1),
        );
        Command::Assign(HASH, binary(sum, "mod", Expr::Integer(1_000_003)))
    }

    fn integer(&mut self, visible: &Visible, depth: u32) -> Expr {
        match self.0.u8(..if depth == 0 { 3 } else { 7 }) {
            0 if self.0.u8(..100) == 0 => Expr::Integer(self.0.i64(0..)),
            0 => Expr::Integer(self.0.i64(0..20)),
            1 | 2 => Expr::Name(
                self.name(visible, &[Kind::Variable, Kind::Constant])
                    .unwrap(),
            ),
            3 => Expr::Unary("-", self.integer(visible, depth - 1).into()),
            _ => {
                let op = self.0.choice(["+", "-", "*", "/", "mod"]).unwrap();
                // Variables are often 0, and most runs should get past their divisions.
                let right = if matches!(op, "/" | "mod") && self.0.u8(..30) > 0 {
                    Expr::Integer(self.0.i64(1..9))
                } else {
                    self.integer(visible, depth - 1)
                };
                binary(self.integer(visible, depth - 1), op, right)
            }
        }
    }

    fn boolean(&mut self, visible: &Visible, depth: u32) -> Expr {
        match self.0.u8(..if depth == 0 { 1 } else { 4 }) {
            0 => {
                let op = self.0.choice(["<", "<=", "=", "<>", ">", ">="]).unwrap();
                binary(self.integer(visible, 1), op, self.integer(visible, 1))
            }
            1 => Expr::Unary("not", self.boolean(visible, depth - 1).into()),
            _ => {
                let op = self
                    .0
                    .choice(["and", "or", "and", "or", "=", "<>"])
                    .unwrap();
                binary(
                    self.boolean(visible, depth - 1),
                    op,
                    self.boolean(visible, depth - 1),
                )
            }
        }
    }

    fn name(&mut self, visible: &Visible, kinds: &[Kind]) -> Option<Name> {
        let fitting = visible
            .keys()
            .copied()
            .filter(|name| kinds.contains(&visible[name]));
        self.0.choice(fitting.collect::<Vec<_>>())
    }
}

fn binary(left: Expr, op: &'static str, right: Expr) -> Expr {
    Expr::Binary(left.into(), op, right.into())
}

fn is_positive(value: Expr) -> Expr {
    binary(value, ">", Expr::Integer(0))
}

fn spending(command: Command) -> Box<Command> {
    let spend = Command::Assign(FUEL, binary(Expr::Name(FUEL), "-", Expr::Integer(1)));
    Command::Sequence(vec![spend, command]).into()
}
