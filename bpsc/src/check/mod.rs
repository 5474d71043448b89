//! Scope and type checks: from the tree to the checked form, or to all errors of the program.
//!
//! A node with an error has no checked form, and the nodes that contain it report no further error
//! about it. So each mistake is reported once.

mod commands;
mod declarations;
mod definitions;
mod exprs;
mod places;
mod scopes;
mod suggest;
mod types;

use flm_support::Span;
use la_arena::{Arena, ArenaMap};

use self::declarations::{Frame, Signature};
use self::exprs::Typed;
use self::scopes::{DeclaredName, Meaning, Scopes};
use self::types::TypeTable;
use crate::checked::{self, BlockId, Node, ResultVariables, TypeId};
use crate::diagnostic::quoted;
use crate::tree::{CommandSyntaxId, ExprSyntaxId, Name, ProgramSyntax, Tree, TypeSyntaxId};
use crate::{Diagnostic, Diagnostics};

pub(crate) fn program(
    tree: &Tree,
    root: &ProgramSyntax,
) -> Result<checked::CheckedProgram, Diagnostics> {
    let mut checker = Checker {
        tree,
        scopes: Scopes::default(),
        exprs: ArenaMap::default(),
        commands: ArenaMap::default(),
        types: TypeTable::new(),
        written_types: ArenaMap::default(),
        open_pointers: Vec::new(),
        signatures: ArenaMap::default(),
        errors: oversized_numbers(tree).collect(),
        suggestion_budget: suggest::BUDGET,
        out: checked::CheckedProgram {
            interface: ResultVariables::Main(Vec::new()),
            main: root.main,
            blocks: ArenaMap::default(),
            commands: Arena::new(),
            exprs: Arena::new(),
            places: Arena::new(),
            types: Arena::new(),
            written_types: Vec::new(),
        },
    };
    if let Some(variables) = &root.in_out {
        checker.in_out(variables);
    }
    checker.blocks_from(root.main);
    if !checker.errors.is_empty() {
        return Err(Diagnostics::sorted(checker.errors));
    }
    Ok(checked::CheckedProgram { types: checker.types.into_arena(), ..checker.out })
}

fn oversized_numbers(tree: &Tree) -> impl Iterator<Item = Diagnostic> {
    let integers = tree.oversized_integers.iter().map(|&span| {
        Diagnostic::new("this integer does not fit in 64 bits".into(), span).with_help(format!(
            "integers range from {} to {}",
            i64::MIN,
            i64::MAX
        ))
    });
    integers.chain(tree.oversized_reals.iter().map(|&span| {
        Diagnostic::new("this real is too large".into(), span)
            .with_help(format!("the largest real is {:e}", f64::MAX))
    }))
}

struct Checker<'tree> {
    tree: &'tree Tree,
    scopes: Scopes,
    types: TypeTable<'tree>,
    /// The checked form of each node that has been checked without an error.
    exprs: ArenaMap<ExprSyntaxId, Typed>,
    commands: ArenaMap<CommandSyntaxId, checked::CommandId>,
    written_types: ArenaMap<TypeSyntaxId, TypeId>,
    /// The pointer types whose targets are looked up once all types of the block are defined.
    open_pointers: Vec<(TypeId, Name)>,
    signatures: ArenaMap<BlockId, Signature>,
    errors: Vec<Diagnostic>,
    suggestion_budget: usize,
    out: checked::CheckedProgram,
}

enum Visit {
    Declarations(BlockId),
    Body(BlockId, Frame),
}

impl Checker<'_> {
    fn blocks_from(&mut self, main: BlockId) {
        let mut pending = vec![Visit::Declarations(main)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Declarations(block) => {
                    self.scopes.enter();
                    pending.push(Visit::Body(block, self.declarations(block)));
                    let procedures = self.tree.blocks[block].declarations.procedures.iter().rev();
                    pending.extend(procedures.map(|inner| Visit::Declarations(inner.block)));
                }
                Visit::Body(block, frame) => {
                    self.body(block, frame);
                    self.scopes.leave();
                }
            }
        }
    }

    /// The tree lists children first, so each node finds its parts already checked.
    fn body(&mut self, id: BlockId, frame: Frame) {
        let block = &self.tree.blocks[id];
        for expr in block.exprs.clone() {
            if let Some(typed) = self.expr(expr) {
                self.exprs.insert(expr, typed);
            }
        }
        for command in block.commands.clone() {
            if let Some(kind) = self.command(command) {
                let span = self.tree.commands[command].span;
                self.commands.insert(command, self.out.commands.alloc(Node { kind, span }));
            }
        }
        let Some(&body) = self.commands.get(block.body) else {
            return;
        };
        let name = self.signatures.get(id).map(|signature| signature.name);
        let block = checked::Block {
            name: name.map(|name| self.tree.spelling(name).into()),
            span: name.map_or(self.out.commands[body].span, |name| name.span),
            level: self.scopes.level(),
            parameters: frame.parameters,
            cells: frame.cells,
            body,
        };
        self.out.blocks.insert(id, block);
    }

    /// Looks `name` up and applies `pick` to its meaning. If `pick` gives `None`, reports that
    /// `wanted`, such as "a procedure", was expected.
    fn resolve<T>(
        &mut self,
        name: Name,
        wanted: &str,
        pick: impl Fn(Meaning) -> Option<T>,
    ) -> Option<T> {
        let spelling = || quoted(self.tree.spelling(name));
        let Some(DeclaredName { meaning, span, .. }) = self.scopes.find(name) else {
            let predeclared = self.types.predeclared(self.tree.spelling(name));
            return predeclared
                .and_then(|ty| pick(Meaning::Type(Some(ty))))
                .or_else(|| self.undeclared(name, |meaning| pick(meaning).is_some()));
        };
        pick(meaning).or_else(|| {
            let message = format!("expected {wanted}, but {} is {}", spelling(), meaning.noun());
            self.fail(Diagnostic::new(message, name.span).related("declared here", span))
        })
    }

    fn undeclared<T>(&mut self, name: Name, fits: impl Fn(Meaning) -> bool) -> Option<T> {
        let spelling = self.tree.spelling(name);
        let message = format!("{} is not declared", quoted(spelling));
        let wants_type = fits(Meaning::LaterType);
        let keyword = ["true", "false", "nil", "new"]
            .into_iter()
            .find(|it| it.eq_ignore_ascii_case(spelling));
        let help = match self.suggestion(name, fits).or(keyword) {
            Some(similar) => Some(format!("did you mean `{similar}`?")),
            None => wants_type.then(|| "the basic types are `int`, `bool` and `real`".into()),
        };
        self.fail(Diagnostic::new(message, name.span).with_optional_help(help))
    }

    fn declared_twice(&mut self, name: Name, first: Span) {
        let message = format!("{} is declared twice", quoted(self.tree.spelling(name)));
        let error = Diagnostic::new(message, name.span);
        self.errors.push(error.related("first declared here", first));
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.errors.push(error);
        None
    }
}
