//! What a program means, by environments of names and a graph of objects: no levels, offsets,
//! sizes or links.

use std::collections::HashMap;
use std::ptr;

use super::operators::{self, Scalar, Stop};
use super::program::{
    Block, Command, Definition, Expr, Literal, Name, Place, Program, Selector, Type,
};

pub struct Evaluation {
    /// The numbers and types of the objects that are the result.
    pub result: Result<Vec<(usize, Type)>, Stop>,
    pub objects: Vec<Object>,
    pub seen: Seen,
}

pub enum Object {
    Scalar(Scalar),
    /// The numbers of the elements or fields.
    Parts(Vec<usize>),
}

/// What happened during a run.
#[derive(Default)]
pub struct Seen {
    /// A procedure was entered again by way of another.
    pub mutual_recursion: bool,
    /// One activation wrote a variable under one name and read it under another.
    pub aliasing: bool,
    /// A pointer was followed.
    pub heap: bool,
}

pub fn program(program: &Program, inputs: &[i64], jumping: bool) -> Evaluation {
    let mut evaluator = Evaluator { types: &program.types, jumping, ..Evaluator::default() };
    let result = evaluator.program(program, inputs);
    Evaluation { result, objects: evaluator.objects, seen: evaluator.seen }
}

/// A variable or a part of one. Behind `nil` there is no object, which is a fault only on use.
#[derive(Clone, Copy)]
struct Location {
    object: Option<usize>,
    ty: Type,
}

struct Scope<'a> {
    locations: HashMap<Name, Location>,
    procedures: &'a [(Name, Block)],
    outer: Option<&'a Scope<'a>>,
    /// Differs between activations.
    id: usize,
}

impl Scope<'_> {
    fn location(&self, name: Name) -> Location {
        let own = self.locations.get(name).copied();
        own.unwrap_or_else(|| self.outer.unwrap().location(name))
    }

    /// The procedure and the scope it was declared in.
    fn closure(&self, name: Name) -> (&Block, &Self) {
        match self.procedures.iter().find(|(own, _)| *own == name) {
            Some((_, block)) => (block, self),
            None => self.outer.unwrap().closure(name),
        }
    }
}

#[derive(Default)]
struct Evaluator<'a> {
    types: &'a [Definition],
    jumping: bool,
    objects: Vec<Object>,
    active: Vec<*const Block>,
    activations: usize,
    /// The activation that last assigned to an object, and the name it used.
    writers: HashMap<usize, (usize, Name)>,
    seen: Seen,
}

impl Evaluator<'_> {
    fn program(&mut self, program: &Program, inputs: &[i64]) -> Result<Vec<(usize, Type)>, Stop> {
        let in_out = program.in_out.iter().zip(inputs);
        let locations = in_out
            .map(|(&name, &input)| (name, self.holding(Type::Int, Scalar::Int(input))))
            .collect();
        let outer = Scope { locations, procedures: &[], outer: None, id: 0 };
        let main = self.block(&program.main, HashMap::new(), &outer)?;
        let names = match &program.in_out[..] {
            [] => program.main.variables.iter().map(|&(name, _)| name).collect(),
            in_out => in_out.to_vec(),
        };
        let results = names.iter().map(|name| main.location(name));
        Ok(results.map(|Location { object, ty }| (object.unwrap(), ty)).collect())
    }

    fn block<'a>(
        &mut self,
        block: &'a Block,
        mut locations: HashMap<Name, Location>,
        outer: &'a Scope<'a>,
    ) -> Result<Scope<'a>, Stop> {
        let id = ptr::from_ref(block);
        self.seen.mutual_recursion |= self.active.contains(&id) && self.active.last() != Some(&id);
        self.active.push(id);
        self.activations += 1;
        for &(name, literal) in &block.constants {
            let ty = match literal {
                Literal::Bool(_) => Type::Bool,
                Literal::Real(_) => Type::Real,
                _ => Type::Int,
            };
            locations.insert(name, self.holding(ty, scalar(literal)));
        }
        for &(name, ty) in &block.variables {
            let object = Some(self.zeroed(ty));
            locations.insert(name, Location { object, ty });
        }
        let scope = Scope {
            locations,
            procedures: &block.procedures,
            outer: Some(outer),
            id: self.activations,
        };
        self.command(&block.body, &scope)?;
        self.active.pop();
        Ok(scope)
    }

    fn command(&mut self, command: &Command, scope: &Scope) -> Result<(), Stop> {
        match command {
            Command::Assign(place, value) => {
                let location = self.locate(place, scope)?;
                let value = self.value(value, scope)?;
                let object = self.write(location, value)?;
                self.writers.insert(object, (scope.id, place.name));
            }
            Command::New(place) => {
                let location = self.locate(place, scope)?;
                let Some(&Definition::Pointer(target)) = location.ty.definition(self.types) else {
                    unreachable!("new({place})")
                };
                let object = self.zeroed(target);
                self.write(location, Scalar::Pointer(Some(object)))?;
            }
            Command::Call(name, values, places) => {
                let (block, home) = scope.closure(name);
                let mut locations = HashMap::new();
                for (&(name, ty), value) in block.parameters.values.iter().zip(values) {
                    let value = self.value(value, scope)?;
                    locations.insert(name, self.holding(ty, value));
                }
                for (&(name, _), place) in block.parameters.variables.iter().zip(places) {
                    locations.insert(name, self.locate(place, scope)?);
                }
                self.block(block, locations, home)?;
            }
            Command::Sequence(parts) => {
                parts.iter().try_for_each(|part| self.command(part, scope))?;
            }
            Command::If(test, then, other) => {
                if self.holds(test, scope)? {
                    self.command(then, scope)?;
                } else if let Some(other) = other {
                    self.command(other, scope)?;
                }
            }
            Command::While(test, body) => {
                while self.holds(test, scope)? {
                    self.command(body, scope)?;
                }
            }
        }
        Ok(())
    }

    fn holds(&mut self, test: &Expr, scope: &Scope) -> Result<bool, Stop> {
        Ok(self.value(test, scope)? == Scalar::Bool(true))
    }

    fn value(&mut self, expr: &Expr, scope: &Scope) -> Result<Scalar, Stop> {
        match expr {
            Expr::Literal(literal) => Ok(scalar(*literal)),
            Expr::Content(place) => {
                let object = self.locate(place, scope)?.object.ok_or(Stop::Nil)?;
                let is_direct =
                    !place.selectors.iter().any(|selector| matches!(selector, Selector::Target));
                let writer = self.writers.get(&object);
                self.seen.aliasing |= is_direct
                    && writer.is_some_and(|&(id, name)| id == scope.id && name != place.name);
                Ok(self.read(object))
            }
            Expr::Unary(op, operand) => operators::unary(op, self.value(operand, scope)?),
            Expr::Binary(left, op, right) => match (self.value(left, scope)?, *op) {
                (decided @ Scalar::Bool(false), "and") | (decided @ Scalar::Bool(true), "or")
                    if self.jumping =>
                {
                    Ok(decided)
                }
                (left, op) => operators::binary(left, op, self.value(right, scope)?),
            },
        }
    }

    fn locate(&mut self, place: &Place, scope: &Scope) -> Result<Location, Stop> {
        let mut location = scope.location(place.name);
        for selector in &place.selectors {
            location = self.select(location, selector, scope)?;
        }
        Ok(location)
    }

    fn select(
        &mut self,
        whole: Location,
        selector: &Selector,
        scope: &Scope,
    ) -> Result<Location, Stop> {
        let (position, ty) = match (whole.ty.definition(self.types), selector) {
            (Some(&Definition::Array { low, high, element }), Selector::Index(index)) => {
                let Scalar::Int(index) = self.value(index, scope)? else {
                    unreachable!("[{index}]")
                };
                let position = (low..=high).position(|valid| valid == index);
                (position.ok_or(Stop::OutOfBounds { index, low, high })?, element)
            }
            (Some(Definition::Record(fields)), Selector::Field(name)) => {
                let position = fields.iter().position(|(own, _)| own == name).unwrap();
                (position, fields[position].1)
            }
            (Some(&Definition::Pointer(ty)), Selector::Target) => {
                let Scalar::Pointer(object) = self.read(whole.object.ok_or(Stop::Nil)?) else {
                    unreachable!("{} is a pointer", whole.ty)
                };
                self.seen.heap = true;
                return Ok(Location { object, ty });
            }
            _ => unreachable!("the selector fits {}", whole.ty),
        };
        let object = whole.object.map(|object| match &self.objects[object] {
            Object::Parts(parts) => parts[position],
            Object::Scalar(_) => unreachable!("{} has parts", whole.ty),
        });
        Ok(Location { object, ty })
    }

    fn zeroed(&mut self, ty: Type) -> usize {
        let object = match ty {
            Type::Int => Object::Scalar(Scalar::Int(0)),
            Type::Bool => Object::Scalar(Scalar::Bool(false)),
            Type::Real => Object::Scalar(Scalar::Real(0.0)),
            Type::Defined(index) => match &self.types[index] {
                &Definition::Array { low, high, element } => {
                    Object::Parts((low..=high).map(|_| self.zeroed(element)).collect())
                }
                Definition::Record(fields) => {
                    Object::Parts(fields.iter().map(|&(_, ty)| self.zeroed(ty)).collect())
                }
                Definition::Pointer(_) => Object::Scalar(Scalar::Pointer(None)),
            },
        };
        self.objects.push(object);
        self.objects.len() - 1
    }

    /// A new variable with this value.
    fn holding(&mut self, ty: Type, value: Scalar) -> Location {
        let location = Location { object: Some(self.zeroed(ty)), ty };
        self.write(location, value).unwrap();
        location
    }

    fn read(&self, object: usize) -> Scalar {
        match self.objects[object] {
            Object::Scalar(value) => value,
            Object::Parts(_) => unreachable!("only scalars are read"),
        }
    }

    /// Gives the object written to.
    fn write(&mut self, Location { object, ty }: Location, value: Scalar) -> Result<usize, Stop> {
        let object = object.ok_or(Stop::Nil)?;
        let value = if ty == Type::Real { value.widened() } else { value };
        self.objects[object] = Object::Scalar(value);
        Ok(object)
    }
}

fn scalar(literal: Literal) -> Scalar {
    match literal {
        Literal::Int(value) => Scalar::Int(value),
        Literal::Bool(value) => Scalar::Bool(value),
        Literal::Real(value) => Scalar::Real(value),
        Literal::Nil => Scalar::Pointer(None),
    }
}
