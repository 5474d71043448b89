//! Scope and type checks: from the tree to the checked form, or to all errors of the program.
//!
//! A node with an error has no checked form, and what contains it says nothing more about it, so
//! each mistake is reported once.

mod commands;
mod exprs;
mod scopes;
mod suggest;

use flm_support::Span;
use la_arena::{Arena, ArenaMap};

use self::exprs::Typed;
use self::scopes::{Declaration, Meaning, Scopes};
use crate::checked::{self, BlockId, Variable};
use crate::diagnostic::quoted;
use crate::tree::{self, Name, Tree};
use crate::{Diagnostic, Diagnostics};

pub(crate) fn program(tree: &Tree, root: &tree::Program) -> Result<checked::Program, Diagnostics> {
    let mut checker = Checker {
        tree,
        scopes: Scopes::default(),
        exprs: ArenaMap::default(),
        commands: ArenaMap::default(),
        errors: tree.oversized.iter().copied().map(oversized).collect(),
        suggestion_budget: suggest::BUDGET,
        out: checked::Program {
            in_out: root
                .in_out
                .iter()
                .map(|&name| tree.spelling(name).into())
                .collect(),
            main: root.main,
            blocks: ArenaMap::default(),
            commands: Arena::new(),
            exprs: Arena::new(),
        },
    };
    checker.declare_variables(&root.in_out);
    checker.blocks_from(root.main);
    if checker.errors.is_empty() {
        Ok(checker.out)
    } else {
        Err(Diagnostics::sorted(checker.errors))
    }
}

fn oversized(span: Span) -> Diagnostic {
    Diagnostic::new("this integer does not fit in 64 bits".into(), span).with_help(format!(
        "integers range from {} to {}",
        i64::MIN,
        i64::MAX
    ))
}

struct Checker<'tree> {
    tree: &'tree Tree,
    scopes: Scopes,
    /// The checked form of each node so far that has one.
    exprs: ArenaMap<tree::ExprId, Typed>,
    commands: ArenaMap<tree::CommandId, checked::CommandId>,
    errors: Vec<Diagnostic>,
    suggestion_budget: usize,
    out: checked::Program,
}

enum Visit {
    Declarations(BlockId),
    Body { block: BlockId, cells: u32 },
}

impl Checker<'_> {
    fn blocks_from(&mut self, main: BlockId) {
        let mut pending = vec![Visit::Declarations(main)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Declarations(block) => {
                    self.scopes.enter();
                    let cells = self.declarations(block);
                    pending.push(Visit::Body { block, cells });
                    let procedures = self.tree.blocks[block].procedures.iter().rev();
                    pending.extend(procedures.map(|inner| Visit::Declarations(inner.block)));
                }
                Visit::Body { block, cells } => {
                    self.body(block, cells);
                    self.scopes.leave();
                }
            }
        }
    }

    /// Declares all names of a block before any is used. Gives the cells its variables take.
    fn declarations(&mut self, block: BlockId) -> u32 {
        let block = &self.tree.blocks[block];
        for constant in &block.constants {
            self.declare(constant.name, Meaning::Constant(constant.value));
        }
        let cells = self.declare_variables(&block.variables);
        for procedure in &block.procedures {
            self.declare(procedure.name, Meaning::Procedure(procedure.block));
        }
        cells
    }

    fn declare_variables(&mut self, names: &[Name]) -> u32 {
        let level = self.scopes.level();
        let mut offset = 0;
        for &name in names {
            offset += 1;
            self.declare(name, Meaning::Variable(Variable { level, offset }));
        }
        offset
    }

    fn declare(&mut self, name: Name, meaning: Meaning) {
        if let Err(first) = self.scopes.declare(name, meaning) {
            let message = format!("{} is declared twice", quoted(self.tree.spelling(name)));
            let error = Diagnostic::new(message, name.span);
            self.errors
                .push(error.related("first declared here", first));
        }
    }

    /// The tree lists children first, so each node finds its parts already checked.
    fn body(&mut self, id: BlockId, cells: u32) {
        let block = &self.tree.blocks[id];
        for expr in block.exprs.clone() {
            if let Some(typed) = self.expr(expr) {
                self.exprs.insert(expr, typed);
            }
        }
        for command in block.commands.clone() {
            if let Some(checked) = self.command(command) {
                self.commands
                    .insert(command, self.out.commands.alloc(checked));
            }
        }
        if let Some(&body) = self.commands.get(block.body) {
            let level = self.scopes.level();
            self.out
                .blocks
                .insert(id, checked::Block { level, cells, body });
        }
    }

    /// What `pick` makes of the meaning of `name`; `wanted` says in an error what it takes.
    fn resolve<T>(
        &mut self,
        name: Name,
        wanted: &str,
        pick: impl Fn(Meaning) -> Option<T>,
    ) -> Option<T> {
        let spelling = || quoted(self.tree.spelling(name));
        let Some(Declaration { meaning, span, .. }) = self.scopes.find(name) else {
            let error = Diagnostic::new(format!("{} is not declared", spelling()), name.span);
            let similar = self.suggestion(name, |meaning| pick(meaning).is_some());
            let help = similar.map(|similar| format!("did you mean `{similar}`?"));
            return self.fail(error.with_optional_help(help));
        };
        pick(meaning).or_else(|| {
            let message = format!(
                "expected {wanted}, but {} is {}",
                spelling(),
                meaning.noun()
            );
            self.fail(Diagnostic::new(message, name.span).related("declared here", span))
        })
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.errors.push(error);
        None
    }
}
