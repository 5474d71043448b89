//! The types of expressions.

use super::{Checker, Meaning};
use crate::Diagnostic;
use crate::checked::{BinaryOp, Expr, ExprId, UnaryOp};
use crate::tree::{self, ExprKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Int,
    Bool,
}

impl Type {
    fn noun(self) -> &'static str {
        match self {
            Self::Int => "an integer",
            Self::Bool => "a boolean",
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Typed {
    expr: ExprId,
    ty: Type,
}

impl Checker<'_> {
    /// Checks one node whose operands have been checked.
    pub(super) fn expr(&mut self, id: tree::ExprId) -> Option<Typed> {
        let (expr, ty) = match self.tree.exprs[id].kind {
            ExprKind::Integer(value) => (Expr::Integer(value), Type::Int),
            ExprKind::Name(name) => self.resolve(name, "a value", |meaning| match meaning {
                Meaning::Constant(value) => Some((Expr::Integer(value), Type::Int)),
                Meaning::Variable(variable) => Some((Expr::Load(variable), Type::Int)),
                Meaning::Procedure(_) => None,
            })?,
            ExprKind::Unary(op, operand) => {
                let ty = match op {
                    UnaryOp::Neg => Type::Int,
                    UnaryOp::Not => Type::Bool,
                };
                (Expr::Unary(op, self.expect(operand, ty)?), ty)
            }
            ExprKind::Binary(left, op, right) => self.binary(left, op, right)?,
        };
        Some(Typed {
            expr: self.out.exprs.alloc(expr),
            ty,
        })
    }

    fn binary(
        &mut self,
        left: tree::ExprId,
        op: BinaryOp,
        right: tree::ExprId,
    ) -> Option<(Expr, Type)> {
        use BinaryOp::*;
        let (operands, result) = match op {
            Add | Sub | Mul | Div | Mod => (Type::Int, Type::Int),
            Lt | Le | Gt | Ge => (Type::Int, Type::Bool),
            Eq | Ne => (self.exprs.get(left)?.ty, Type::Bool),
            And | Or => (Type::Bool, Type::Bool),
        };
        let (left, right) = (self.expect(left, operands), self.expect(right, operands));
        Some((Expr::Binary(left?, op, right?), result))
    }

    /// The checked form of an expression that must have the type `wanted`.
    pub(super) fn expect(&mut self, id: tree::ExprId, wanted: Type) -> Option<ExprId> {
        let Typed { expr, ty } = *self.exprs.get(id)?;
        if ty == wanted {
            return Some(expr);
        }
        let message = format!("expected {}, found {}", wanted.noun(), ty.noun());
        let help = (wanted == Type::Bool).then_some("to test an integer, compare it: `… <> 0`");
        self.fail(Diagnostic::new(message, self.tree.exprs[id].span).with_optional_help(help))
    }
}
