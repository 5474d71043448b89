//! The table of types. Size, equality and the look-up of a field each take constant time.

use std::collections::HashMap;

use la_arena::{Arena, ArenaMap};

use crate::checked::{Type, TypeId};
use crate::diagnostic::quoted;
use crate::tree::{Name, Symbol};

/// The most cells that a type or a frame may have. With this bound, `nil` plus the offset of any
/// component is still below the heap's first address.
pub(super) const MAX_CELLS: u32 = i32::MAX as u32;

pub(super) struct TypeTable<'tree> {
    pub(super) int: TypeId,
    pub(super) bool: TypeId,
    pub(super) real: TypeId,
    pub(super) nil: TypeId,
    kinds: Arena<Type>,
    /// The sizes of arrays and records. All other types take one cell.
    cells: ArenaMap<TypeId, u32>,
    names: ArenaMap<TypeId, &'tree str>,
    fields: HashMap<(TypeId, Symbol), Field>,
    /// For each pointer type with a known target: where its chain of targets ends, and after how
    /// many steps. Two pointer types are equal if both of these are.
    chains: ArenaMap<TypeId, (TypeId, u32)>,
}

#[derive(Clone, Copy)]
pub(super) struct Field {
    pub(super) offset: u32,
    pub(super) ty: TypeId,
}

impl<'tree> TypeTable<'tree> {
    pub(super) fn new() -> Self {
        let mut kinds = Arena::new();
        let [int, bool, real, nil] =
            [Type::Int, Type::Bool, Type::Real, Type::Nil].map(|kind| kinds.alloc(kind));
        Self {
            int,
            bool,
            real,
            nil,
            kinds,
            cells: ArenaMap::default(),
            names: [(int, "int"), (bool, "bool"), (real, "real")].into_iter().collect(),
            fields: HashMap::new(),
            chains: ArenaMap::default(),
        }
    }

    pub(super) fn into_arena(self) -> Arena<Type> {
        self.kinds
    }

    pub(super) fn predeclared(&self, name: &str) -> Option<TypeId> {
        match name {
            "int" | "Int" => Some(self.int),
            "bool" | "Bool" => Some(self.bool),
            "real" | "Real" => Some(self.real),
            _ => None,
        }
    }

    /// Adds an array or a record, which equals no other type.
    pub(super) fn add(&mut self, kind: Type, cells: u32, fields: HashMap<Symbol, Field>) -> TypeId {
        let ty = self.kinds.alloc(kind);
        self.cells.insert(ty, cells);
        self.fields.extend(fields.into_iter().map(|(symbol, field)| ((ty, symbol), field)));
        ty
    }

    /// Adds a pointer type whose target is unknown until [`Self::set_targets`].
    pub(super) fn add_pointer(&mut self) -> TypeId {
        self.kinds.alloc(Type::Pointer(self.nil))
    }

    /// Completes pointer types, which may point to each other.
    pub(super) fn set_targets(&mut self, targets: &[(TypeId, TypeId)]) {
        for &(pointer, target) in targets {
            self.kinds[pointer] = Type::Pointer(target);
        }
        for &(mut ty, _) in targets {
            let mut path = Vec::new();
            while let Some(target) = self.target(ty).filter(|_| !self.chains.contains_idx(ty)) {
                // The loop below overwrites this mark with the real end, unless the chain is a
                // cycle. All cyclic chains then end in `nil`, and so are equal.
                self.chains.insert(ty, (self.nil, u32::MAX));
                path.push(ty);
                ty = target;
            }
            let (end, steps) = self.chain(ty);
            for (pointer, more) in path.into_iter().rev().zip(1..) {
                self.chains.insert(pointer, (end, steps.saturating_add(more)));
            }
        }
    }

    /// Gives the type a name for messages, unless it has one already.
    pub(super) fn name_if_unnamed(&mut self, ty: TypeId, name: &'tree str) {
        self.names.entry(ty).or_insert(name);
    }

    pub(super) fn kind(&self, ty: TypeId) -> &Type {
        &self.kinds[ty]
    }

    pub(super) fn cells(&self, ty: TypeId) -> u32 {
        self.cells.get(ty).copied().unwrap_or(1)
    }

    /// Whether values of the type can be assigned, compared and passed.
    pub(super) fn is_single_cell(&self, ty: TypeId) -> bool {
        !matches!(self.kinds[ty], Type::Array { .. } | Type::Record(_))
    }

    pub(super) fn is_pointer(&self, ty: TypeId) -> bool {
        matches!(self.kinds[ty], Type::Pointer(_))
    }

    /// What a pointer type points to, unless an error left that unknown.
    pub(super) fn target(&self, ty: TypeId) -> Option<TypeId> {
        match self.kinds[ty] {
            Type::Pointer(target) if target != self.nil => Some(target),
            _ => None,
        }
    }

    pub(super) fn field(&self, record: TypeId, name: Name) -> Option<Field> {
        self.fields.get(&(record, name.symbol)).copied()
    }

    /// A pointer with an unknown target equals every pointer, so that it causes no second error.
    pub(super) fn same(&self, a: TypeId, b: TypeId) -> bool {
        let is_unknown = |ty| self.target(ty).is_none();
        self.chain(a) == self.chain(b)
            || self.is_pointer(a) && self.is_pointer(b) && (is_unknown(a) || is_unknown(b))
    }

    fn chain(&self, ty: TypeId) -> (TypeId, u32) {
        self.chains.get(ty).copied().unwrap_or((ty, 0))
    }

    /// How a message describes a value of the type, such as "an integer".
    pub(super) fn noun(&self, ty: TypeId) -> String {
        let named = |noun: &str, link: &str, ty| match self.names.get(ty) {
            Some(name) => format!("{noun} {link} {}", quoted(name)),
            None => noun.to_owned(),
        };
        match self.kinds[ty] {
            Type::Int => "an integer".into(),
            Type::Bool => "a boolean".into(),
            Type::Real => "a real".into(),
            Type::Nil => "`nil`".into(),
            Type::Pointer(target) => named("a pointer", "to", target),
            Type::Array { .. } if !self.names.contains_idx(ty) => {
                "an array of an unnamed type".into()
            }
            Type::Record(_) if !self.names.contains_idx(ty) => "a record of an unnamed type".into(),
            Type::Array { .. } => named("an array", "of type", ty),
            Type::Record(_) => named("a record", "of type", ty),
        }
    }
}
