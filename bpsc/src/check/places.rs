//! Variables and their components: `V[E]`, `V.I` and `V^`.

use super::Checker;
use super::exprs::{Typed, ValueOrPlace};
use crate::Diagnostic;
use crate::checked::{Place, PlaceId, Type, TypeId};
use crate::diagnostic::quoted;
use crate::tree::{ExprSyntax, ExprSyntaxId, Name};

/// The most fields that a message lists.
const MAX_LISTED: usize = 8;

impl Checker<'_> {
    /// The checked form of an expression that must be a variable.
    pub(super) fn place(&mut self, id: ExprSyntaxId) -> Option<(PlaceId, TypeId)> {
        let Typed { form, ty } = *self.exprs.get(id)?;
        if let ValueOrPlace::Place(place) = form {
            return Some((place, ty));
        }
        let node = &self.tree.exprs[id];
        let error = match node.kind {
            ExprSyntax::Name(name) => {
                let message = format!(
                    "expected a variable, but {} is a constant",
                    quoted(self.tree.spelling(name))
                );
                Diagnostic::new(message, node.span)
                    .related("declared here", self.scopes.find(name)?.span)
            }
            _ => Diagnostic::new("expected a variable, found a value".into(), node.span)
                .with_help("assign the value to a variable, and pass that"),
        };
        self.fail(error)
    }

    pub(super) fn element(
        &mut self,
        base: ExprSyntaxId,
        index: ExprSyntaxId,
    ) -> Option<(Place, TypeId)> {
        let index = self.expect(index, self.types.int);
        let (array, ty) = self.place(base)?;
        let Type::Array { lo, hi, element } = *self.types.kind(ty) else {
            return self.wrong_selector(base, "an array before `[`", ty);
        };
        let index = index?;
        let cells = self.types.cells(element);
        Some((Place::Element { array, index, lo, hi, cells }, element))
    }

    pub(super) fn field(&mut self, base: ExprSyntaxId, name: Name) -> Option<(Place, TypeId)> {
        let (record, ty) = self.place(base)?;
        let Type::Record(members) = self.types.kind(ty) else {
            return self.wrong_selector(base, "a record before `.`", ty);
        };
        if let Some(field) = self.types.field(ty, name) {
            let offset = field.offset;
            return Some((Place::Field { record, offset }, field.ty));
        }
        let listed: Vec<_> = members.iter().take(MAX_LISTED).map(|it| quoted(&it.name)).collect();
        let more = if members.len() > MAX_LISTED { ", …" } else { "" };
        let message =
            format!("{} has no field {}", self.types.noun(ty), quoted(self.tree.spelling(name)));
        self.fail(
            Diagnostic::new(message, name.span)
                .with_help(format!("it has {}{more}", listed.join(", "))),
        )
    }

    /// Checks that `id` is a pointer variable, and gives its place and the type that it points to.
    /// `user` names the construct that needs the pointer, for the error.
    pub(super) fn pointer(&mut self, id: ExprSyntaxId, user: &str) -> Option<(PlaceId, TypeId)> {
        let (place, ty) = self.place(id)?;
        if !self.types.is_pointer(ty) {
            return self.wrong_selector(id, &format!("a pointer for {user}"), ty);
        }
        Some((place, self.types.target(ty)?))
    }

    fn wrong_selector<T>(&mut self, base: ExprSyntaxId, wanted: &str, found: TypeId) -> Option<T> {
        let help = match self.types.kind(found) {
            Type::Array { .. } => "select an element with `[…]`",
            Type::Record(_) => "select a field with `.` and its name",
            Type::Pointer(_) => "follow the pointer first, with `^`",
            _ => "each variable has its own `: T`, and is an `int` without one",
        };
        self.fail(self.mismatch(base, wanted, found).with_help(help))
    }
}
