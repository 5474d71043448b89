//! Checks commands: each name must be of the right kind, and each expression of the right type.

use flm_support::Span;

use super::declarations::{Parameter, PassedBy};
use super::{Checker, Meaning};
use crate::Diagnostic;
use crate::checked::{Argument, BlockId, Command, CommandId};
use crate::diagnostic::quoted;
use crate::tree::{Arguments, CommandSyntax, CommandSyntaxId, ExprSyntaxId, Name};

impl Checker<'_> {
    /// Checks one node whose parts have been checked.
    pub(super) fn command(&mut self, id: CommandSyntaxId) -> Option<Command> {
        let tree = self.tree;
        Some(match tree.commands[id].kind {
            CommandSyntax::Assign(target, value) => {
                let (place, ty) = self.place(target)?;
                self.require_single_cell(ty, tree.exprs[target].span, "assigned")?;
                Command::Assign(place, self.expect(value, ty)?)
            }
            CommandSyntax::Call(name, ref arguments) => {
                self.call(name, arguments, tree.commands[id].span)?
            }
            CommandSyntax::New(pointer) => {
                let (place, target) = self.pointer(pointer, "`new`")?;
                Command::New(place, self.types.cells(target))
            }
            CommandSyntax::Sequence(ref parts) => {
                Command::Sequence(parts.iter().map(|&id| self.part(id)).collect::<Option<_>>()?)
            }
            CommandSyntax::If(condition, then, otherwise) => {
                let condition = self.expect(condition, self.types.bool)?;
                let otherwise = match otherwise {
                    Some(otherwise) => Some(self.part(otherwise)?),
                    None => None,
                };
                Command::If(condition, self.part(then)?, otherwise)
            }
            CommandSyntax::While(condition, body) => {
                Command::While(self.expect(condition, self.types.bool)?, self.part(body)?)
            }
        })
    }

    fn call(&mut self, name: Name, arguments: &Arguments, span: Span) -> Option<Command> {
        let block = self.resolve(name, "a procedure", |meaning| match meaning {
            Meaning::Procedure(block) => Some(block),
            _ => None,
        })?;
        if let Some(error) = self.wrong_shape(block, arguments, span) {
            return self.fail(error.related("declared here", self.signatures[block].name.span));
        }
        let checked: Vec<_> = arguments
            .all
            .iter()
            .enumerate()
            .map(|(index, &id)| self.argument(id, self.signatures[block].parameters[index]))
            .collect();
        Some(Command::Call(block, checked.into_iter().collect::<Option<_>>()?))
    }

    /// The error of a call with too few or too many arguments, or with its `;` out of place.
    fn wrong_shape(&self, block: BlockId, arguments: &Arguments, span: Span) -> Option<Diagnostic> {
        let signature = &self.signatures[block];
        let values = signature.values;
        let all = signature.parameters.len();
        let takes = || {
            let name = quoted(self.tree.spelling(signature.name));
            match (values, all - values) {
                (0, 0) => format!("{name} takes no arguments"),
                (_, 0) => format!("{name} takes {}", counted(values, "value")),
                (0, _) => format!("{name} takes {}", counted(all, "variable")),
                (_, rest) => format!(
                    "{name} takes {} and {}",
                    counted(values, "value"),
                    counted(rest, "variable")
                ),
            }
        };
        if arguments.all.len() != all {
            let given = counted(arguments.all.len(), "argument");
            let error = Diagnostic::new(format!("{}, but this call has {given}", takes()), span);
            return Some(error.with_help("pass one argument for each parameter"));
        }
        let (before, span) = arguments.semicolon.filter(|&(before, _)| before != values)?;
        let message = format!("{}, but this `;` follows {}", takes(), counted(before, "value"));
        Some(Diagnostic::new(message, span).with_help(
            "put the `;` between the values and the variables, or use commas throughout",
        ))
    }

    fn argument(&mut self, id: ExprSyntaxId, parameter: Parameter) -> Option<Argument> {
        let wanted = parameter.ty?;
        if parameter.passing == PassedBy::Value {
            return self.expect(id, wanted).map(Argument::Value);
        }
        let (place, found) = self.place(id)?;
        if self.types.same(found, wanted) {
            return Some(Argument::Variable(place));
        }
        let help = match self.types.is_single_cell(wanted) {
            true => "a variable parameter takes only a variable of its own type",
            false => {
                "arrays and records are equal by name: define the type once under `type`, and use its name for both"
            }
        };
        let error = self.mismatch(id, &self.types.noun(wanted), found);
        self.fail(error.related("for this parameter", parameter.name.span).with_help(help))
    }

    fn part(&self, id: CommandSyntaxId) -> Option<CommandId> {
        self.commands.get(id).copied()
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
