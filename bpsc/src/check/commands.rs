//! What commands ask of their names and expressions.

use super::exprs::Type;
use super::{Checker, Meaning};
use crate::checked::{Command, CommandId};
use crate::tree;

impl Checker<'_> {
    /// Checks one node whose parts have been checked.
    pub(super) fn command(&mut self, id: tree::CommandId) -> Option<Command> {
        Some(match self.tree.commands[id] {
            tree::Command::Assign(target, value) => {
                let target = self.resolve(target, "a variable", |meaning| match meaning {
                    Meaning::Variable(variable) => Some(variable),
                    _ => None,
                });
                let value = self.expect(value, Type::Int);
                Command::Assign(target?, value?)
            }
            tree::Command::Call(name) => {
                self.resolve(name, "a procedure", |meaning| match meaning {
                    Meaning::Procedure(block) => Some(Command::Call(block)),
                    _ => None,
                })?
            }
            tree::Command::Sequence(ref parts) => Command::Sequence(
                parts
                    .iter()
                    .map(|&id| self.part(id))
                    .collect::<Option<_>>()?,
            ),
            tree::Command::If(condition, then, otherwise) => {
                let condition = self.expect(condition, Type::Bool)?;
                let otherwise = match otherwise {
                    Some(otherwise) => Some(self.part(otherwise)?),
                    None => None,
                };
                Command::If(condition, self.part(then)?, otherwise)
            }
            tree::Command::While(condition, body) => {
                Command::While(self.expect(condition, Type::Bool)?, self.part(body)?)
            }
        })
    }

    fn part(&self, id: tree::CommandId) -> Option<CommandId> {
        self.commands.get(id).copied()
    }
}
