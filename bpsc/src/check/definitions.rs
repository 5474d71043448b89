//! From types as written to entries in the table of types.

use std::collections::HashMap;

use flm_support::Span;

use super::types::{Field, MAX_CELLS};
use super::{Checker, Meaning};
use crate::Diagnostic;
use crate::checked::{Member, Node, Type, TypeId};
use crate::diagnostic::quoted;
use crate::tree::{Definition, Name, TypeSyntax, TypeSyntaxId};

impl Checker<'_> {
    pub(super) fn written_type(&mut self, root: TypeSyntaxId) -> Option<TypeId> {
        for id in self.tree.types_within(root) {
            if let Some(ty) = self.type_node(id) {
                self.written_types.insert(id, ty);
                let span = self.tree.types[id].span;
                self.out.written_types.push(Node { kind: ty, span });
            }
        }
        self.written_types.get(root).copied()
    }

    /// Looks up the targets of the pointer types in `open_pointers`. All types in scope must be
    /// defined by now.
    pub(super) fn close_pointers(&mut self) {
        let targets: Vec<_> = std::mem::take(&mut self.open_pointers)
            .into_iter()
            .filter_map(|(pointer, name)| Some((pointer, self.named_type(name)?)))
            .collect();
        self.types.set_targets(&targets);
    }

    /// Checks one node whose components have been checked.
    fn type_node(&mut self, id: TypeSyntaxId) -> Option<TypeId> {
        let node = &self.tree.types[id];
        match node.kind {
            TypeSyntax::Name(name) => self.named_type(name),
            TypeSyntax::Array(lo, hi, element) => self.array(lo, hi, element, node.span),
            TypeSyntax::Record(ref fields) => self.record(fields, node.span),
            TypeSyntax::Pointer(target) => {
                let pointer = self.types.add_pointer();
                self.open_pointers.push((pointer, target));
                Some(pointer)
            }
        }
    }

    fn named_type(&mut self, name: Name) -> Option<TypeId> {
        let types = |it| matches!(it, Meaning::Type(_) | Meaning::LaterType).then_some(it);
        if let Meaning::Type(ty) = self.resolve(name, "a type", types)? {
            return ty;
        }
        let spelling = quoted(self.tree.spelling(name));
        let error = Diagnostic::new(
            format!("{spelling} is used before its definition is complete"),
            name.span,
        )
        .related("defined here", self.scopes.find(name)?.span);
        self.fail(error.with_help("a type uses only earlier types, except behind `pointer to`"))
    }

    fn array(&mut self, lo: i64, hi: i64, element: TypeSyntaxId, span: Span) -> Option<TypeId> {
        if lo > hi {
            // A bound that does not fit in 64 bits is stored as 0 and has been reported already.
            let oversized = &self.tree.oversized_integers;
            let next = oversized.get(oversized.partition_point(|it| it.start < span.start));
            if next.is_some_and(|it| it.end <= span.end) {
                return None;
            }
            let error = Diagnostic::new(
                format!("the lower bound {lo} is above the upper bound {hi}"),
                span,
            );
            return self.fail(error.with_help(format!("write `[{hi}..{lo}]`")));
        }
        let element = *self.written_types.get(element)?;
        let length = u128::from(hi.abs_diff(lo)) + 1;
        let cells =
            self.bounded(length * u128::from(self.types.cells(element)), "this array takes", span)?;
        Some(self.types.add(Type::Array { lo, hi, element }, cells, HashMap::new()))
    }

    fn record(&mut self, written: &[Definition], span: Span) -> Option<TypeId> {
        let mut first_spans = HashMap::new();
        for field in written {
            let first = *first_spans.entry(field.name.symbol).or_insert(field.name.span);
            if first != field.name.span {
                self.declared_twice(field.name, first);
            }
        }
        if first_spans.len() < written.len() {
            return None;
        }
        let mut members = Vec::new();
        let mut fields = HashMap::new();
        let mut offset = 0;
        for &Definition { name, ty } in written {
            let ty = *self.written_types.get(ty)?;
            members.push(Member { name: self.tree.spelling(name).into(), ty });
            fields.insert(name.symbol, Field { offset, ty });
            let end = offset + self.types.cells(ty);
            offset = self.bounded(end.into(), "this record takes at least", span)?;
        }
        Some(self.types.add(Type::Record(members), offset, fields))
    }

    /// Returns `cells` if a type or a frame may be that large. Otherwise reports an error whose
    /// message starts with `subject`.
    pub(super) fn bounded(&mut self, cells: u128, subject: &str, span: Span) -> Option<u32> {
        u32::try_from(cells).ok().filter(|&it| it <= MAX_CELLS).or_else(|| {
            let message = format!("{subject} {cells} cells, and the most is {MAX_CELLS}");
            self.fail(Diagnostic::new(message, span).with_help("use smaller bounds"))
        })
    }
}
