//! Between values and a machine's cells. Any cells give results of bounded size and depth.

use std::collections::HashSet;

use super::{Interface, Type, TypeShape};
use crate::operators::{cell_of, real};
use crate::{Fault, Value};

/// Printing, comparing and dropping a value recurse, so its depth is limited. This depth shows 100
/// nodes of a list.
const MAX_DEPTH: usize = 200;
/// The number of parts that the results of a run share equally.
const MAX_PARTS: usize = 1 << 20;
/// Each result may have at least this many parts, however many results there are.
const MIN_PARTS: usize = 64;

impl Interface {
    /// One cell for each in/out variable.
    pub(crate) fn input_cells(&self, inputs: &[Value]) -> Result<Vec<i64>, Fault> {
        let names = self.in_out();
        if inputs.len() != names.len() {
            let names = names.to_vec();
            let given = inputs.len();
            return Err(Fault::InputCount { names, given });
        }
        let variables = names.iter().zip(self.in_out_types());
        let cells = variables.zip(inputs).map(|((name, &ty), input)| {
            input_cell(self.shape(ty), input)
                .map_err(|expected| Fault::InputType { name: name.clone(), expected })
        });
        cells.collect()
    }

    /// The results, from the `cells` of their frame. `heap` gives the cell at an address.
    pub(crate) fn values(&self, cells: &[i64], heap: &dyn Fn(i64) -> Option<i64>) -> Vec<Value> {
        let types = &self.result_variables().types;
        let frame = |index: i64| cells.get(usize::try_from(index).ok()?).copied();
        let mut next = 0;
        let read = |&ty: &Type| {
            let mut reader = ResultReader {
                interface: self,
                heap,
                seen: HashSet::new(),
                parts_left: MIN_PARTS.max(MAX_PARTS / types.len()),
            };
            let value = reader.value(ty, &frame, next, 0);
            next = reader.after(ty, next);
            value
        };
        types.iter().map(read).collect()
    }
}

/// The error says what was expected.
fn input_cell(shape: &TypeShape, input: &Value) -> Result<i64, &'static str> {
    match (shape, input) {
        (TypeShape::Int, &Value::Int(value)) => Ok(value),
        (TypeShape::Int, _) => Err("an integer"),
        (TypeShape::Bool, &Value::Bool(value)) => Ok(value.into()),
        (TypeShape::Bool, _) => Err("`true` or `false`"),
        (TypeShape::Real, &Value::Int(value)) => Ok(cell_of(value as f64)),
        (TypeShape::Real, &Value::Real(value)) if value.is_finite() => Ok(cell_of(value)),
        (TypeShape::Real, _) => Err("a number"),
        (TypeShape::Pointer(_), Value::Nil) => Ok(0),
        (TypeShape::Pointer(_), _) => Err("`nil`"),
        (TypeShape::Array { .. } | TypeShape::Record(_), _) => {
            Err("no value, as it has components")
        }
    }
}

type CellLookup<'a> = &'a dyn Fn(i64) -> Option<i64>;

/// Reads one result.
struct ResultReader<'a> {
    interface: &'a Interface,
    heap: CellLookup<'a>,
    /// The addresses that pointers have led to.
    seen: HashSet<i64>,
    parts_left: usize,
}

impl ResultReader<'_> {
    fn value(&mut self, ty: Type, memory: CellLookup, at: i64, depth: usize) -> Value {
        // Handwritten code may promise variables that it never makes.
        let Some(cell) = memory(at).filter(|_| depth < MAX_DEPTH && self.parts_left > 0) else {
            return Value::Omitted;
        };
        self.parts_left -= 1;
        match *self.interface.shape(ty) {
            TypeShape::Int => Value::Int(cell),
            TypeShape::Bool if matches!(cell, 0 | 1) => Value::Bool(cell == 1),
            TypeShape::Bool => Value::Int(cell),
            TypeShape::Real => Value::Real(real(cell)),
            TypeShape::Array { lo, hi, element } => {
                let types = (lo..=hi).map(|_| element);
                Value::Array(self.components(types, memory, at, depth))
            }
            TypeShape::Record(ref fields) => {
                let values = self.components(fields.iter().map(|field| field.1), memory, at, depth);
                let names = fields.iter().map(|field| field.0.clone());
                Value::Record(names.zip(values).collect())
            }
            TypeShape::Pointer(_) if cell == 0 => Value::Nil,
            TypeShape::Pointer(_) if (self.heap)(cell).is_none() => Value::Wild(cell),
            TypeShape::Pointer(_) if !self.seen.insert(cell) => Value::Repeated,
            TypeShape::Pointer(target) => {
                Value::Pointer(Box::new(self.value(target, self.heap, cell, depth + 1)))
            }
        }
    }

    /// The values up to the first that is omitted.
    fn components(
        &mut self,
        types: impl Iterator<Item = Type>,
        memory: CellLookup,
        mut at: i64,
        depth: usize,
    ) -> Vec<Value> {
        let mut values = Vec::new();
        for ty in types {
            values.push(self.value(ty, memory, at, depth + 1));
            if values.last() == Some(&Value::Omitted) {
                break;
            }
            at = self.after(ty, at);
        }
        values
    }

    fn after(&self, ty: Type, at: i64) -> i64 {
        at.saturating_add(self.interface.cells(ty) as i64)
    }
}
