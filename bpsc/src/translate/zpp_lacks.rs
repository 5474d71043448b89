//! What the ZPP machine lacks. A program that passes has in/out variables and only integer cells.

use flm_support::Span;

use crate::checked::{CheckedProgram, Expr, ResultVariables, Type};
use crate::{Diagnostic, Diagnostics};

const REALS: &str = "reals";
const WAY_OUT: &str = "it runs the core language with parameters; the AM runs all of BPS";

/// Refuses each kind of construct once, where it first occurs.
pub(super) fn check(program: &CheckedProgram) -> Result<(), Diagnostics> {
    let types = program
        .written_types
        .iter()
        .filter_map(|ty| Some((lacking(&program.types[ty.kind])?, ty.span)));
    // Every other real comes from a variable, whose type is written somewhere.
    let reals = program
        .exprs
        .values()
        .filter(|expr| matches!(expr.kind, Expr::Real(_)))
        .map(|expr| (REALS, expr.span));
    let mut uses: Vec<_> = types.chain(reals).collect();
    uses.sort_unstable();
    uses.dedup_by_key(|&mut (what, _)| what);
    let refuse = |(what, span)| {
        Diagnostic::new(format!("the ZPP machine has no {what}"), span).with_help(WAY_OUT)
    };
    let mut errors: Vec<_> = uses.into_iter().map(refuse).collect();
    if let ResultVariables::Main(_) = program.interface {
        let message = "a program for the ZPP machine needs in/out variables";
        let error = Diagnostic::new(message.into(), program.blocks[program.main].span);
        errors.push(error.with_help("start with a line such as `in/out X;`, or use the AM"));
    }
    match errors.is_empty() {
        true => Ok(()),
        false => Err(Diagnostics::sorted(errors)),
    }
}

/// The error for code that would be out of all proportion to its source.
pub(super) fn too_deep(span: Span) -> Diagnostic {
    let message = "the procedures are nested too deeply for the ZPP machine";
    Diagnostic::new(message.into(), span).with_help(
        "each use of an outer name takes one instruction a level; the AM takes one in all",
    )
}

fn lacking(ty: &Type) -> Option<&'static str> {
    match ty {
        Type::Int => None,
        Type::Bool => Some("boolean variables"),
        Type::Real => Some(REALS),
        Type::Array { .. } => Some("arrays"),
        Type::Record(_) => Some("records"),
        Type::Nil | Type::Pointer(_) => Some("pointers"),
    }
}
