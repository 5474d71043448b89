//! The variables by which a program takes inputs and gives results, and their types.
//!
//! Types are entries of one table, so no operation on them recurses. An array or a record is made of
//! earlier entries; only a pointer can lead to a later one.

mod cells;
mod header;

use std::sync::Arc;

/// A basic type, or one that an [`Interface`] made and that has a meaning only there.
///
/// ```
/// use runtime::{Interface, Type};
///
/// let mut interface = Interface::default();
/// let row = interface.array(1, 3, Type::REAL).unwrap();
/// interface.add_result("Row", row);
/// assert_eq!(interface.to_string(), "type T1 = array[1..3] of real;\nresult Row: T1;\n");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(usize);

impl Type {
    /// 64-bit integers.
    pub const INT: Self = Self(0);
    /// 0 for false and 1 for true.
    pub const BOOL: Self = Self(1);
    /// The bits of an `f64`.
    pub const REAL: Self = Self(2);
}

/// The names of [`Type::INT`], [`Type::BOOL`] and [`Type::REAL`].
pub(crate) const BASIC: [(&str, Type); 3] =
    [("int", Type::INT), ("bool", Type::BOOL), ("real", Type::REAL)];

#[derive(Clone, Debug, PartialEq)]
enum TypeShape {
    Int,
    Bool,
    Real,
    Array { lo: i64, hi: i64, element: Type },
    Record(Vec<(Arc<str>, Type)>),
    Pointer(Type),
}

#[derive(Clone, Debug, PartialEq)]
struct TypeEntry {
    shape: TypeShape,
    cells: usize,
}

/// Variables that lie in a frame in this order, from offset 1.
#[derive(Clone, Debug, Default, PartialEq)]
struct Variables {
    names: Vec<String>,
    types: Vec<Type>,
}

/// A program's in/out variables or, if it has none, its main block's. It displays as the header of
/// a listing.
///
/// The methods that take a [`Type`] may panic if another interface made it.
///
/// ```
/// use runtime::am::{Instruction::*, Program};
/// use runtime::{Interface, Limits, Type, Value};
///
/// let mut interface = Interface::default();
/// interface.add_in_out("On", Type::BOOL);
/// let code = vec![Load { dif: 0, off: 1 }, Not, Store { dif: 0, off: 1 }];
/// let toggle = Program::with_interface(interface, code);
/// assert_eq!(toggle.run(&[Value::Bool(true)], Limits::default())?, [Value::Bool(false)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Interface {
    types: Vec<TypeEntry>,
    in_out: Variables,
    main: Variables,
}

impl Default for Interface {
    fn default() -> Self {
        let basic = [TypeShape::Int, TypeShape::Bool, TypeShape::Real];
        Self {
            types: basic.map(|shape| TypeEntry { shape, cells: 1 }).into(),
            in_out: Variables::default(),
            main: Variables::default(),
        }
    }
}

impl Interface {
    /// Integer in/out variables.
    pub fn of_integers(names: Vec<String>) -> Self {
        let types = vec![Type::INT; names.len()];
        Self { in_out: Variables { names, types }, ..Self::default() }
    }

    /// A new array type; none if it would have no cells, or 2^31 or more.
    pub fn array(&mut self, lo: i64, hi: i64, element: Type) -> Option<Type> {
        let len = usize::try_from(hi.checked_sub(lo)?).ok()?.checked_add(1)?;
        let cells = len.checked_mul(self.cells(element))?;
        self.sized(TypeShape::Array { lo, hi, element }, cells)
    }

    /// A new record type; none if it would have no cells, or 2^31 or more.
    pub fn record<'a>(
        &mut self,
        fields: impl IntoIterator<Item = (&'a str, Type)>,
    ) -> Option<Type> {
        let fields: Vec<_> = fields.into_iter().map(|(name, ty)| (name.into(), ty)).collect();
        let mut sizes = fields.iter().map(|&(_, ty)| self.cells(ty));
        let cells = sizes.try_fold(0, usize::checked_add)?;
        self.sized(TypeShape::Record(fields), cells)
    }

    /// A new pointer type. It points to `int` until [`Self::set_target`] says otherwise.
    pub fn pointer(&mut self) -> Type {
        self.add(TypeShape::Pointer(Type::INT), 1)
    }

    /// Says what a type from [`Self::pointer`] points to, and leaves any other type as it is.
    ///
    /// A recursive type takes three steps:
    ///
    /// ```
    /// use runtime::{Interface, Type};
    ///
    /// let mut interface = Interface::default();
    /// let link = interface.pointer();
    /// let node = interface.record([("key", Type::INT), ("next", link)]).unwrap();
    /// interface.set_target(link, node);
    /// assert_eq!(
    ///     interface.to_string(),
    ///     "type T1 = pointer to T2;\ntype T2 = record key, next: T1;\n",
    /// );
    /// ```
    pub fn set_target(&mut self, pointer: Type, target: Type) {
        if let TypeShape::Pointer(old) = &mut self.types[pointer.0].shape {
            *old = target;
        }
    }

    /// Adds the next in/out variable. No input fits one that is an array or a record.
    pub fn add_in_out(&mut self, name: impl Into<String>, ty: Type) {
        self.in_out.names.push(name.into());
        self.in_out.types.push(ty);
    }

    /// Adds the main block's next variable. These are the results if there is no in/out variable.
    pub fn add_result(&mut self, name: impl Into<String>, ty: Type) {
        self.main.names.push(name.into());
        self.main.types.push(ty);
    }

    /// The names of the in/out variables, in the order of the inputs.
    pub fn in_out(&self) -> &[String] {
        &self.in_out.names
    }

    /// The names of a run's results, in their order.
    pub fn results(&self) -> &[String] {
        &self.result_variables().names
    }

    pub(crate) fn in_out_types(&self) -> &[Type] {
        &self.in_out.types
    }

    /// Whether a variable of this type can take an input.
    pub(crate) fn is_scalar(&self, ty: Type) -> bool {
        !matches!(self.shape(ty), TypeShape::Array { .. } | TypeShape::Record(_))
    }

    fn result_variables(&self) -> &Variables {
        if self.in_out.names.is_empty() { &self.main } else { &self.in_out }
    }

    fn shape(&self, ty: Type) -> &TypeShape {
        &self.types[ty.0].shape
    }

    fn cells(&self, ty: Type) -> usize {
        self.types[ty.0].cells
    }

    fn sized(&mut self, shape: TypeShape, cells: usize) -> Option<Type> {
        (1..1 << 31).contains(&cells).then(|| self.add(shape, cells))
    }

    fn add(&mut self, shape: TypeShape, cells: usize) -> Type {
        self.types.push(TypeEntry { shape, cells });
        Type(self.types.len() - 1)
    }
}
