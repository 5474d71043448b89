//! A block's declarations: what each name means, and where each variable lies.

use super::{Checker, Meaning};
use crate::Diagnostic;
use crate::checked::{BlockId, Member, Place, ResultVariables, Type, TypeId, Variable};
use crate::tree::{self, Declarations, Name, Procedure, VariableSyntax};

/// How many cells the declarations checked so far take in a block's frame.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub(super) parameters: u32,
    pub(super) cells: u32,
}

/// What is needed to check a call of a procedure. The parameters' types are looked up in the scope
/// around the procedure.
pub(super) struct Signature {
    pub(super) name: Name,
    pub(super) parameters: Vec<Parameter>,
    /// The number of value parameters. They come first in `parameters`.
    pub(super) values: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Parameter {
    pub(super) name: Name,
    pub(super) passing: PassedBy,
    /// None after an error.
    pub(super) ty: Option<TypeId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PassedBy {
    Value,
    Reference,
}

impl Checker<'_> {
    pub(super) fn in_out(&mut self, variables: &[VariableSyntax]) {
        let mut frame = Frame::default();
        let mut members = Vec::new();
        for variable in variables {
            let ty = self.type_of(variable).and_then(|ty| self.require_basic(ty, variable.name));
            self.declare(variable.name, Meaning::Variable(None));
            self.allocate(&mut frame, variable.name, ty, PassedBy::Value);
            members.extend(ty.map(|ty| self.member(variable.name, ty)));
        }
        // An in/out variable of a pointer type has been refused above, so its target need not be
        // looked up.
        self.open_pointers.clear();
        self.out.interface = ResultVariables::InOut(members);
    }

    fn require_basic(&mut self, ty: TypeId, name: Name) -> Option<TypeId> {
        if matches!(self.types.kind(ty), Type::Int | Type::Bool | Type::Real) {
            return Some(ty);
        }
        let message = "an in/out variable must be an `int`, a `bool` or a `real`";
        let help = "declare it under `var`; a program without `in/out` shows all variables of its main block";
        self.fail(Diagnostic::new(message.into(), name.span).with_help(help))
    }

    /// Declares all names of a block first, so that they can be used in any order, and then defines
    /// what each stands for.
    pub(super) fn declarations(&mut self, block: BlockId) -> Frame {
        let tree = self.tree;
        let declarations = &tree.blocks[block].declarations;
        let mut frame = self.declare_parameters(block);
        self.declare_names(declarations);
        for definition in &declarations.types {
            let ty = self.written_type(definition.ty);
            if let Some(ty) = ty {
                self.types.name_if_unnamed(ty, tree.spelling(definition.name));
            }
            self.scopes.define(definition.name, Meaning::Type(ty));
        }
        let is_shown =
            block == self.out.main && matches!(self.out.interface, ResultVariables::Main(_));
        let mut shown = Vec::new();
        for variable in &declarations.variables {
            let ty = self.type_of(variable);
            self.allocate(&mut frame, variable.name, ty, PassedBy::Value);
            shown.extend(ty.filter(|_| is_shown).map(|ty| self.member(variable.name, ty)));
        }
        if is_shown {
            self.out.interface = ResultVariables::Main(shown);
        }
        for procedure in &declarations.procedures {
            let signature = self.signature(procedure);
            self.signatures.insert(procedure.block, signature);
        }
        self.close_pointers();
        frame
    }

    fn declare_parameters(&mut self, block: BlockId) -> Frame {
        let mut frame = Frame::default();
        let signature = self.signatures.get(block);
        for parameter in signature.map_or(Vec::new(), |it| it.parameters.clone()) {
            self.declare(parameter.name, Meaning::Variable(None));
            self.allocate(&mut frame, parameter.name, parameter.ty, parameter.passing);
            frame.parameters += 1;
        }
        frame
    }

    fn declare_names(&mut self, declarations: &Declarations) {
        for constant in &declarations.constants {
            self.declare(constant.name, Meaning::Constant(constant.value));
        }
        for definition in &declarations.types {
            self.declare(definition.name, Meaning::LaterType);
        }
        for variable in &declarations.variables {
            self.declare(variable.name, Meaning::Variable(None));
        }
        for procedure in &declarations.procedures {
            self.declare(procedure.name, Meaning::Procedure(procedure.block));
        }
    }

    fn declare(&mut self, name: Name, meaning: Meaning) {
        if let Err(first) = self.scopes.declare(name, meaning) {
            self.declared_twice(name, first);
        }
    }

    /// Gives a declared variable the next cells of `frame`.
    fn allocate(&mut self, frame: &mut Frame, name: Name, ty: Option<TypeId>, passing: PassedBy) {
        let Some(ty) = ty else { return };
        let variable = Variable { level: self.scopes.level(), offset: frame.cells + 1 };
        let (place, cells) = match passing {
            PassedBy::Value => (Place::Variable(variable), self.types.cells(ty)),
            PassedBy::Reference => (Place::Reference(variable), 1),
        };
        let subject = "with this variable its block takes";
        if let Some(end) = self.bounded((frame.cells + cells).into(), subject, name.span) {
            frame.cells = end;
            self.scopes.define(name, Meaning::Variable(Some((place, ty))));
        }
    }

    fn signature(&mut self, procedure: &Procedure) -> Signature {
        let tree::Parameters { values, variables } = &procedure.parameters;
        let by_value = values.iter().map(|it| (it, PassedBy::Value));
        let by_reference = variables.iter().map(|it| (it, PassedBy::Reference));
        let parameters = by_value.chain(by_reference).map(|(variable, passing)| {
            let name = variable.name;
            let ty = self.type_of(variable).filter(|&ty| {
                passing == PassedBy::Reference || self.require_passable(ty, name).is_some()
            });
            Parameter { name, passing, ty }
        });
        Signature { name: procedure.name, parameters: parameters.collect(), values: values.len() }
    }

    fn require_passable(&mut self, ty: TypeId, name: Name) -> Option<()> {
        if self.types.is_single_cell(ty) {
            return Some(());
        }
        let message = format!("{} cannot be passed by value", self.types.noun(ty));
        self.fail(
            Diagnostic::new(message, name.span)
                .with_help("make it a variable parameter, after `var`"),
        )
    }

    fn type_of(&mut self, variable: &VariableSyntax) -> Option<TypeId> {
        match variable.ty {
            Some(written) => self.written_type(written),
            None => Some(self.types.int),
        }
    }

    fn member(&self, name: Name, ty: TypeId) -> Member {
        Member { name: self.tree.spelling(name).into(), ty }
    }
}
