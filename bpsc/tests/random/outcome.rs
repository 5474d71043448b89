//! The end of an evaluation and that of a run, in one form.

use std::collections::HashSet;

use runtime::{Error, Fault, Value};

use super::evaluate::{Evaluation, Object};
use super::operators::{Scalar, Stop};
use super::program::{Definition, Program, Type};

/// The results, or why there are none.
pub type Outcome = Result<Vec<Value>, Stop>;

/// Gives the error back if no correct program can have it.
pub fn of_run(run: Result<Vec<Value>, Error>) -> Result<Outcome, Error> {
    let error = match run {
        Ok(results) => return Ok(Ok(results)),
        Err(error) => error,
    };
    Ok(Err(match *error.fault() {
        Fault::Overflow => Stop::Overflow,
        Fault::DivisionByZero => Stop::DivisionByZero,
        Fault::OutOfBounds { index, lo, hi, .. } => Stop::OutOfBounds { index, low: lo, high: hi },
        Fault::Nil => Stop::Nil,
        _ => return Err(error),
    }))
}

pub fn of_evaluation(program: &Program, evaluation: &Evaluation) -> Outcome {
    let results = evaluation.result.clone()?.into_iter().map(|(object, ty)| {
        let mut reader =
            Reader { types: &program.types, objects: &evaluation.objects, shown: HashSet::new() };
        reader.value(object, ty)
    });
    Ok(results.collect())
}

/// Unfolds the objects of one result into a tree.
struct Reader<'a> {
    types: &'a [Definition],
    objects: &'a [Object],
    shown: HashSet<usize>,
}

impl Reader<'_> {
    fn value(&mut self, object: usize, ty: Type) -> Value {
        match (&self.objects[object], ty.definition(self.types)) {
            (&Object::Scalar(Scalar::Int(value)), _) => Value::Int(value),
            (&Object::Scalar(Scalar::Bool(value)), _) => Value::Bool(value),
            (&Object::Scalar(Scalar::Real(value)), _) => Value::Real(value),
            (Object::Scalar(Scalar::Pointer(None)), _) => Value::Nil,
            (&Object::Scalar(Scalar::Pointer(Some(target))), Some(&Definition::Pointer(ty))) => {
                if !self.shown.insert(target) {
                    return Value::Repeated;
                }
                Value::Pointer(self.value(target, ty).into())
            }
            (Object::Parts(parts), Some(&Definition::Array { element, .. })) => {
                Value::Array(parts.iter().map(|&part| self.value(part, element)).collect())
            }
            (Object::Parts(parts), Some(Definition::Record(fields))) => {
                let fields = fields.iter().zip(parts);
                Value::Record(
                    fields
                        .map(|(&(name, ty), &part)| (name.into(), self.value(part, ty)))
                        .collect(),
                )
            }
            _ => unreachable!("the object is a {ty}"),
        }
    }
}
