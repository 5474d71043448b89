//! Random commands.

use std::mem;

use super::{FUEL, Generator, HASH, Kind, SUM};
use crate::random::program::{Command, Expr, Parameters, Place, Type, binary};

impl Generator {
    /// With two variable parameters of one type, it first writes to one and reads the other.
    pub(super) fn body(&mut self, parameters: &Parameters) -> Command {
        let mut commands = Vec::new();
        if let [(first, ty), (second, other)] = parameters.variables[..]
            && ty == other
        {
            let mut written = Place::from(first);
            let mut read = Place::from(second);
            let ty = self.select_scalar(&mut written, ty);
            read.selectors.clone_from(&written.selectors);
            commands.push(Command::Assign(written, self.value(ty, 1)));
            commands.push(Command::Assign(self.place(ty), Expr::Content(read)));
            commands.splice(..0, mem::take(&mut self.preparations));
        }
        commands.push(self.sequence(2));
        Command::Sequence(commands)
    }

    fn sequence(&mut self, depth: u32) -> Command {
        Command::Sequence((0..self.rng.u8(2..6)).map(|_| self.command(depth)).collect())
    }

    fn command(&mut self, depth: u32) -> Command {
        let outer = mem::take(&mut self.preparations);
        let command = self.unprepared_command(depth);
        let mut commands = mem::replace(&mut self.preparations, outer);
        if commands.is_empty() || self.rng.u8(..20) == 0 {
            return command;
        }
        commands.push(command);
        Command::Sequence(commands)
    }

    fn unprepared_command(&mut self, depth: u32) -> Command {
        match self.rng.u8(..if depth == 0 { 6 } else { 10 }) {
            0 | 1 => match self.assignable_type() {
                ty @ Type::Defined(_) if self.rng.bool() => Command::New(self.place(ty)),
                ty => Command::Assign(self.place(ty), self.value(ty, 3)),
            },
            2 | 3 => self.mix(),
            4 | 5 => match self.call() {
                Some(call) => Command::If(binary(FUEL, ">", 0), spending(call), None),
                None => self.mix(),
            },
            6 => self.sequence(depth - 1),
            7 => {
                // Stopping at every fourth unit leaves most of the fuel to the calls.
                let has_turns = binary(binary(FUEL, "mod", 4), ">", 0);
                let test = binary(has_turns, "and", self.boolean(1));
                Command::While(test, spending(self.command(depth - 1)))
            }
            _ => {
                let then = self.command(depth - 1).into();
                let other = self.rng.bool().then(|| self.command(depth - 1).into());
                Command::If(self.boolean(2), then, other)
            }
        }
    }

    fn call(&mut self) -> Option<Command> {
        let (name, parameters) = self.choose(|name, kind| match kind {
            Kind::Procedure(parameters) => Some((name, parameters.clone())),
            _ => None,
        })?;
        let values = parameters.values.iter().map(|&(_, ty)| self.value(ty, 1)).collect();
        let places: Vec<Place> = match parameters.variables[..] {
            [(_, first), (_, second)] if first == second && self.rng.bool() => {
                vec![self.place(first); 2]
            }
            ref variables => variables.iter().map(|&(_, ty)| self.place(ty)).collect(),
        };
        Some(Command::Call(name, values, places))
    }

    fn mix(&mut self) -> Command {
        if self.basic_type() == Type::Real {
            let sum = binary(binary(SUM, "/", 2), "+", self.real(1));
            return Command::Assign(SUM.into(), sum);
        }
        let sum = binary(binary(HASH, "*", 31), "+", self.integer(1));
        Command::Assign(HASH.into(), binary(sum, "mod", 1_000_003))
    }
}

fn spending(command: Command) -> Box<Command> {
    let spend = Command::Assign(FUEL.into(), binary(FUEL, "-", 1));
    Command::Sequence(vec![spend, command]).into()
}
