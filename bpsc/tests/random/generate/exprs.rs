//! Random expressions and places of a given type, most of which do not fail.

use super::{Generator, Kind, global};
use crate::random::program::{Command, Definition, Expr, Literal, Place, Selector, Type, binary};

const NIL: Expr = Expr::Literal(Literal::Nil);

impl Generator {
    /// Something that can be assigned to a variable of this type.
    pub(super) fn value(&mut self, ty: Type, depth: u32) -> Expr {
        match ty {
            Type::Int => self.integer(depth),
            Type::Bool => self.boolean(depth.min(2)),
            Type::Real if self.rng.u8(..4) == 0 => self.integer(depth),
            Type::Real => self.real(depth),
            Type::Defined(_) if self.rng.u8(..4) == 0 => NIL,
            Type::Defined(_) => Expr::Content(self.place(ty)),
        }
    }

    pub(super) fn integer(&mut self, depth: u32) -> Expr {
        match self.rng.u8(..if depth == 0 { 3 } else { 7 }) {
            0 if self.rarely() => self.rng.i64(0..).into(),
            0 => self.rng.i64(0..20).into(),
            1 | 2 => self.content(Type::Int),
            3 => Expr::Unary("-", self.integer(depth - 1).into()),
            _ => {
                let op = self.rng.choice(["+", "-", "*", "/", "mod"]).unwrap();
                let right = self.right_operand(op, Type::Int, depth - 1);
                binary(self.integer(depth - 1), op, right)
            }
        }
    }

    pub(super) fn real(&mut self, depth: u32) -> Expr {
        match self.rng.u8(..if depth == 0 { 3 } else { 7 }) {
            0 if self.rng.u8(..20) == 0 => Expr::Literal(Literal::Real(1e308)),
            0 => Expr::Literal(Literal::Real(f64::from(self.rng.u8(..)) / 10.0)),
            1 | 2 => self.content(Type::Real),
            3 => Expr::Unary("-", self.real(depth - 1).into()),
            4 => {
                let op = self.rng.choice(["+", "-", "*"]).unwrap();
                binary(self.integer(depth - 1), op, self.real(depth - 1))
            }
            _ => {
                let op = self.rng.choice(["+", "-", "*", "/"]).unwrap();
                let right = self.right_operand(op, Type::Real, depth - 1);
                binary(self.real(depth - 1), op, right)
            }
        }
    }

    fn right_operand(&mut self, op: &str, ty: Type, depth: u32) -> Expr {
        // Variables are often 0, and most runs should get past their divisions.
        if matches!(op, "/" | "mod") && self.rng.u8(..30) > 0 {
            return self.rng.i64(1..9).into();
        }
        self.value(ty, depth)
    }

    pub(super) fn boolean(&mut self, depth: u32) -> Expr {
        match self.rng.u8(..if depth == 0 { 1 } else { 4 }) {
            0 => self.simple_boolean(),
            1 => Expr::Unary("not", self.boolean(depth - 1).into()),
            _ if self.rng.u8(..50) == 0 => {
                let divisor = self.content(Type::Int);
                let test = binary(binary(10, "/", divisor.clone()), ">", 1);
                let (guard, op) = self.rng.choice([("<>", "and"), ("=", "or")]).unwrap();
                binary(binary(divisor, guard, 0), op, test)
            }
            _ => {
                let op = self.rng.choice(["and", "or", "and", "or", "=", "<>"]).unwrap();
                binary(self.boolean(depth - 1), op, self.boolean(depth - 1))
            }
        }
    }

    fn simple_boolean(&mut self) -> Expr {
        let ty = self.assignable_type();
        let ops: &[_] = match ty {
            Type::Bool if self.rng.u8(..4) == 0 => return Expr::Literal(self.constant(ty)),
            Type::Bool => return self.content(ty),
            Type::Int | Type::Real => &["<", "<=", "=", "<>", ">", ">="],
            Type::Defined(_) => &["=", "<>"],
        };
        let op = self.rng.choice(ops).unwrap();
        binary(self.value(ty, 1), op, self.value(ty, 1))
    }

    fn content(&mut self, ty: Type) -> Expr {
        let is_constant = |kind: &Kind| matches!(kind, Kind::Constant(own) if *own == ty);
        if self.rng.u8(..4) == 0
            && let Some(name) = self.choose(|name, kind| is_constant(kind).then_some(name))
        {
            return name.into();
        }
        Expr::Content(self.place(ty))
    }

    pub(super) fn place(&mut self, ty: Type) -> Place {
        let prepared = self.preparations.len();
        for _ in 0..6 {
            if let Some(place) = self.walk_to(ty) {
                return place;
            }
            self.preparations.truncate(prepared);
        }
        global(ty).into()
    }

    /// Selects at random from some variable, in the hope of meeting the `wanted` type.
    fn walk_to(&mut self, wanted: Type) -> Option<Place> {
        let (name, mut ty) = self.choose(|name, kind| match *kind {
            Kind::Variable(ty) if ty == wanted || matches!(ty, Type::Defined(_)) => {
                Some((name, ty))
            }
            _ => None,
        })?;
        let mut place = Place::from(name);
        while ty != wanted {
            let (Type::Defined(index), ..6) = (ty, place.selectors.len()) else {
                return None;
            };
            ty = self.select(&mut place, index);
        }
        Some(place)
    }

    /// Selects from a place of this type until it can be assigned to, and gives the new type.
    pub(super) fn select_scalar(&mut self, place: &mut Place, mut ty: Type) -> Type {
        while let Type::Defined(index) = ty
            && !matches!(self.types[index], Definition::Pointer(_))
        {
            ty = self.select(place, index);
        }
        ty
    }

    /// Adds a selector to a place of the type with this `index`, and gives the new type.
    fn select(&mut self, place: &mut Place, index: usize) -> Type {
        let (selector, ty) = match self.types[index].clone() {
            Definition::Array { low, high, element } => {
                (Selector::Index(self.index(low, high)), element)
            }
            Definition::Record(fields) => {
                let (name, ty) = self.rng.choice(fields).unwrap();
                (Selector::Field(name), ty)
            }
            Definition::Pointer(target) => {
                let is_nil = binary(Expr::Content(place.clone()), "=", NIL);
                let new = Command::New(place.clone()).into();
                self.preparations.push(Command::If(is_nil, new, None));
                (Selector::Target, target)
            }
        };
        place.selectors.push(selector);
        ty
    }

    fn index(&mut self, low: i64, high: i64) -> Expr {
        if self.rarely() {
            return self.rng.choice([low - 1, high + 1]).unwrap().into();
        }
        if self.open_indices == 2 || self.rng.bool() {
            return self.rng.i64(low..=high).into();
        }
        self.open_indices += 1;
        let any = self.content(Type::Int);
        let count = high - low + 1;
        self.open_indices -= 1;
        if self.rng.u8(..20) == 0 {
            return any;
        }
        let natural = binary(binary(any, "mod", count), "+", count);
        binary(binary(natural, "mod", count), "+", low)
    }
}
