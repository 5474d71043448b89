//! The types of expressions. Where an integer widens to a real, the checked form says so.

use flm_support::Span;

use super::{Checker, Meaning};
use crate::Diagnostic;
use crate::checked::{BinaryOp, Expr, ExprId, Node, Place, PlaceId, Type, TypeId, UnaryOp};
use crate::tree::{ExprSyntax, ExprSyntaxId, Literal};

#[derive(Clone, Copy)]
pub(super) struct Typed {
    pub(super) form: ValueOrPlace,
    pub(super) ty: TypeId,
}

/// A checked expression. A place, such as a variable, is loaded only once its context needs the
/// value, because the context may need its address instead.
#[derive(Clone, Copy)]
pub(super) enum ValueOrPlace {
    Value(ExprId),
    Place(PlaceId),
}

impl Checker<'_> {
    /// Checks one node whose operands have been checked.
    pub(super) fn expr(&mut self, id: ExprSyntaxId) -> Option<Typed> {
        let Node { kind, span } = self.tree.exprs[id];
        let value = |this: &mut Self, (kind, ty)| {
            let form = ValueOrPlace::Value(this.out.exprs.alloc(Node { kind, span }));
            Some(Typed { form, ty })
        };
        let (kind, ty) = match kind {
            ExprSyntax::Literal(literal) => return value(self, self.literal(literal)),
            ExprSyntax::Unary(op, operand) => {
                return self.unary(op, operand).and_then(|it| value(self, it));
            }
            ExprSyntax::Binary(left, op, right) => {
                return self.binary(left, op, right).and_then(|it| value(self, it));
            }
            ExprSyntax::Name(name) => {
                let values =
                    |it| matches!(it, Meaning::Constant(_) | Meaning::Variable(_)).then_some(it);
                match self.resolve(name, "a value", values)? {
                    Meaning::Constant(literal) => return value(self, self.literal(literal)),
                    meaning => meaning.variable()??,
                }
            }
            ExprSyntax::Assigned(name) => self.resolve(name, "a variable", Meaning::variable)??,
            ExprSyntax::Element(array, index) => self.element(array, index)?,
            ExprSyntax::Field(record, name) => self.field(record, name)?,
            ExprSyntax::Target(pointer) => {
                let (pointer, target) = self.pointer(pointer, "`^`")?;
                (Place::Target(pointer), target)
            }
        };
        let form = ValueOrPlace::Place(self.out.places.alloc(Node { kind, span }));
        Some(Typed { form, ty })
    }

    fn literal(&self, literal: Literal) -> (Expr, TypeId) {
        match literal {
            Literal::Int(value) => (Expr::Integer(value), self.types.int),
            Literal::Bool(value) => (Expr::Integer(value.into()), self.types.bool),
            Literal::Real(value) => (Expr::Real(value), self.types.real),
            Literal::Nil => (Expr::Integer(0), self.types.nil),
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: ExprSyntaxId) -> Option<(Expr, TypeId)> {
        let ty = match op {
            UnaryOp::Neg => self.number_type(&[operand]),
            UnaryOp::Not => self.types.bool,
        };
        let operand = self.expect(operand, ty)?;
        match ty == self.types.real {
            true => Some((Expr::RealNeg(operand), ty)),
            false => Some((Expr::Unary(op, operand), ty)),
        }
    }

    fn binary(
        &mut self,
        left: ExprSyntaxId,
        op: BinaryOp,
        right: ExprSyntaxId,
    ) -> Option<(Expr, TypeId)> {
        use BinaryOp::*;
        let int = self.types.int;
        let bool = self.types.bool;
        let number = self.number_type(&[left, right]);
        let (operands, result) = match op {
            Add | Sub | Mul | Div => (number, number),
            Mod => (int, int),
            Lt | Le | Gt | Ge => (number, bool),
            Eq | Ne => (self.compared_type(left, right)?, bool),
            And | Or => (bool, bool),
        };
        let left = self.expect(left, operands);
        let right = self.expect(right, operands);
        match operands == self.types.real {
            true => Some((Expr::RealBinary(left?, op, right?), result)),
            false => Some((Expr::Binary(left?, op, right?), result)),
        }
    }

    /// `real` if one of the operands is, and else `int`.
    fn number_type(&self, operands: &[ExprSyntaxId]) -> TypeId {
        let mut types = operands.iter().filter_map(|&id| Some(self.exprs.get(id)?.ty));
        types.find(|&ty| ty == self.types.real).unwrap_or(self.types.int)
    }

    /// The type that both sides of `=` or `<>` must have.
    fn compared_type(&mut self, left: ExprSyntaxId, right: ExprSyntaxId) -> Option<TypeId> {
        let first = self.exprs.get(left)?.ty;
        let second = self.exprs.get(right)?.ty;
        self.require_single_cell(first, self.tree.exprs[left].span, "compared")?;
        Some(match self.types.kind(first) {
            Type::Int => self.number_type(&[right]),
            Type::Nil if self.types.is_pointer(second) => second,
            _ => first,
        })
    }

    pub(super) fn require_single_cell(&mut self, ty: TypeId, span: Span, verb: &str) -> Option<()> {
        if self.types.is_single_cell(ty) {
            return Some(());
        }
        let message = format!("{} cannot be {verb} as a whole", self.types.noun(ty));
        let help =
            format!("only basic values and pointers are {verb}; take the components one by one");
        self.fail(Diagnostic::new(message, span).with_help(help))
    }

    /// The value of an expression that must have the type `wanted`, or convert to it.
    pub(super) fn expect(&mut self, id: ExprSyntaxId, wanted: TypeId) -> Option<ExprId> {
        let Typed { form, ty } = *self.exprs.get(id)?;
        let span = self.tree.exprs[id].span;
        let mut add = |kind| self.out.exprs.alloc(Node { kind, span });
        let value = match form {
            ValueOrPlace::Value(value) => value,
            ValueOrPlace::Place(place) => add(Expr::Load(place)),
        };
        let help = match (self.types.kind(ty), self.types.kind(wanted)) {
            _ if self.types.same(ty, wanted) => return Some(value),
            (Type::Nil, Type::Pointer(_)) => return Some(value),
            (Type::Int, Type::Real) => return Some(add(Expr::Widen(value))),
            (Type::Int, Type::Bool) => Some("to test an integer, compare it: `… <> 0`"),
            (Type::Real, Type::Bool) => Some("to test a real, compare it: `… <> 0`"),
            (Type::Pointer(_), Type::Bool) => Some("to test a pointer, compare it: `… <> nil`"),
            (Type::Real, Type::Int) => Some(
                "a real never becomes an integer; a variable holds one only with its own `: real`",
            ),
            (Type::Pointer(_), Type::Pointer(_)) => {
                Some("pointers match only if they point to the same type")
            }
            (Type::Pointer(_) | Type::Nil, Type::Int) => Some(
                "a pointer is no number: follow it with `^`, compare it with `=` or `<>`, or keep it in a variable of its type",
            ),
            (Type::Bool, Type::Int) => {
                Some("a boolean is no number; a variable holds one only with its own `: bool`")
            }
            (Type::Int, Type::Pointer(_)) => Some("a pointer is `nil`, or comes from `new`"),
            (Type::Array { .. }, _) => Some("select an element with `[…]`"),
            (Type::Record(_), _) => Some("select a field with `.` and its name"),
            _ => None,
        };
        self.fail(self.mismatch(id, &self.types.noun(wanted), ty).with_optional_help(help))
    }

    pub(super) fn mismatch(&self, id: ExprSyntaxId, wanted: &str, found: TypeId) -> Diagnostic {
        let message = format!("expected {wanted}, found {}", self.types.noun(found));
        Diagnostic::new(message, self.tree.exprs[id].span)
    }
}
