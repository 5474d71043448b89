//! Random correct programs that always end.
//!
//! All blocks draw on the same few names, so shadowing, also by another kind of thing, is the
//! rule. Each call and each turn of a loop spends one unit of the variable `Fuel`.

mod commands;
mod exprs;

use std::collections::BTreeMap;
use std::mem;

use fastrand::Rng;

use super::program::{Block, Command, Definition, Literal, Name, Parameters, Program, Type};

const NAMES: [Name; 12] = ["a", "A", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k"];
const FUEL: Name = "Fuel";
/// The program mixes other values into these two variables, so that the values of local variables
/// affect the result.
const HASH: Name = "Hash";
const SUM: Name = "Sum";
const FLAG: Name = "Flag";
/// A variable for each defined type.
const GLOBALS: [Name; 6] = ["G0", "G1", "G2", "G3", "G4", "G5"];

/// How much of BPS a program uses.
#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Core,
    Parameters,
    Whole,
}

#[derive(Clone)]
enum Kind {
    Constant(Type),
    Variable(Type),
    Procedure(Parameters),
}

pub fn program_and_inputs(seed: u64, language: Language) -> (Program, Vec<i64>) {
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        language,
        types: Vec::new(),
        visible: BTreeMap::new(),
        preparations: Vec::new(),
        open_indices: 0,
    };
    generator.program_and_inputs()
}

/// A variable of this type that is never shadowed.
fn global(ty: Type) -> Name {
    match ty {
        Type::Int => HASH,
        Type::Bool => FLAG,
        Type::Real => SUM,
        Type::Defined(index) => GLOBALS[index],
    }
}

struct Generator {
    rng: Rng,
    language: Language,
    types: Vec<Definition>,
    visible: BTreeMap<Name, Kind>,
    /// Commands that give targets to the pointers which the next command follows.
    preparations: Vec<Command>,
    /// The number of indices around the present expression.
    open_indices: u8,
}

impl Generator {
    fn program_and_inputs(&mut self) -> (Program, Vec<i64>) {
        let mut in_out = vec![FUEL, HASH, "X", "Y"];
        let fuel = if self.rng.u8(..4) == 0 { 199 } else { 63 };
        let mut inputs = vec![fuel, 0, self.rng.i64(-9..10), self.rng.i64(-99..100)];
        let mut globals = Vec::new();
        if self.language == Language::Whole {
            self.define_types();
            let types = (0..self.types.len()).map(Type::Defined);
            globals.extend(types.chain([Type::Bool, Type::Real]).map(|ty| (global(ty), ty)));
        }
        // Nothing but `spending` may change the fuel.
        let integers = in_out[1..].iter().map(|&name| (name, Type::Int));
        let variables = integers.chain(globals.iter().copied());
        self.visible = variables.map(|(name, ty)| (name, Kind::Variable(ty))).collect();

        let mut main = self.block(Parameters::default(), 3);
        main.variables.extend(globals);
        if self.language == Language::Whole && self.rng.u8(..4) > 0 {
            let mut commands = Vec::new();
            for (name, input) in in_out.drain(..).zip(inputs.drain(..)) {
                main.variables.push((name, Type::Int));
                commands.push(Command::Assign(name.into(), input.into()));
            }
            commands.push(main.body);
            main.body = Command::Sequence(commands);
        }
        let types = mem::take(&mut self.types);
        (Program { in_out, types, main }, inputs)
    }

    fn define_types(&mut self) {
        let count = self.rng.usize(2..=GLOBALS.len());
        for _ in 0..count {
            let definition = match self.rng.u8(..5) {
                // Large frames; no later type can multiply this one's size.
                0 | 1 if self.types.len() + 1 == count => Definition::Array {
                    low: 1,
                    high: self.rng.i64(20..200),
                    element: self.basic_type(),
                },
                0 | 1 => {
                    let low = self.rng.i64(-2..4);
                    let high = low + self.rng.i64(0..4);
                    Definition::Array { low, high, element: self.any_type() }
                }
                2 | 3 => {
                    let names = &NAMES[..self.rng.usize(1..5)];
                    Definition::Record(names.iter().map(|&name| (name, self.any_type())).collect())
                }
                _ if self.rng.u8(..4) == 0 => Definition::Pointer(self.any_type()),
                // Later types make lists and trees possible.
                _ if self.types.len() + 1 < count => {
                    Definition::Pointer(Type::Defined(self.rng.usize(self.types.len() + 1..count)))
                }
                _ => Definition::Pointer(self.any_type()),
            };
            self.types.push(definition);
        }
    }

    fn any_type(&mut self) -> Type {
        if !self.types.is_empty() && self.rng.bool() {
            return Type::Defined(self.rng.usize(..self.types.len()));
        }
        self.basic_type()
    }

    fn basic_type(&mut self) -> Type {
        match self.rng.u8(..4) {
            0 if self.language == Language::Whole => Type::Bool,
            1 if self.language == Language::Whole => Type::Real,
            _ => Type::Int,
        }
    }

    fn assignable_type(&mut self) -> Type {
        match self.any_type() {
            Type::Defined(index) if !matches!(self.types[index], Definition::Pointer(_)) => {
                self.basic_type()
            }
            ty => ty,
        }
    }

    fn shuffled_names(&mut self) -> Vec<Name> {
        let mut names = NAMES.to_vec();
        self.rng.shuffle(&mut names);
        names
    }

    fn parameters(&mut self) -> Parameters {
        if self.language == Language::Core {
            return Parameters::default();
        }
        let names = self.shuffled_names();
        // Only parameters of one type can be aliases of each other.
        let share_type = self.rng.bool();
        let shared = self.any_type();
        let values = self.rng.usize(..3);
        let variables = self.rng.usize(..3);
        Parameters {
            values: names[..values].iter().map(|&name| (name, self.assignable_type())).collect(),
            variables: names[values..][..variables]
                .iter()
                .map(|&name| (name, if share_type { shared } else { self.any_type() }))
                .collect(),
        }
    }

    fn block(&mut self, parameters: Parameters, depth: usize) -> Block {
        let outer = self.visible.clone();
        let mut fresh = self.shuffled_names();
        for &(name, ty) in parameters.values.iter().chain(&parameters.variables) {
            fresh.retain(|&other| other != name);
            self.visible.insert(name, Kind::Variable(ty));
        }
        let mut constants = Vec::new();
        let mut variables = Vec::new();
        let mut headings = Vec::new();
        for name in fresh.drain(..self.rng.usize(..3)) {
            let ty = self.basic_type();
            self.visible.insert(name, Kind::Constant(ty));
            constants.push((name, self.constant(ty)));
        }
        for name in fresh.drain(..self.rng.usize(..4)) {
            let ty = self.any_type();
            self.visible.insert(name, Kind::Variable(ty));
            variables.push((name, ty));
        }
        for name in fresh.drain(..self.rng.usize(depth / 2..=depth)) {
            let parameters = self.parameters();
            self.visible.insert(name, Kind::Procedure(parameters.clone()));
            headings.push((name, parameters));
        }
        let procedures = headings
            .into_iter()
            .map(|(name, parameters)| (name, self.block(parameters, depth - 1)))
            .collect();
        let body = self.body(&parameters);
        self.visible = outer;
        Block { parameters, constants, variables, procedures, body }
    }

    fn constant(&mut self, ty: Type) -> Literal {
        match ty {
            Type::Bool => Literal::Bool(self.rng.bool()),
            Type::Real => Literal::Real(f64::from(self.rng.i32(-99..100)) / 10.0),
            _ => Literal::Int(self.rng.i64(-9..10)),
        }
    }

    /// One of the things that `select` makes of the visible names.
    fn choose<T>(&mut self, select: impl Fn(Name, &Kind) -> Option<T>) -> Option<T> {
        let fitting = self.visible.iter().filter_map(|(name, kind)| select(name, kind));
        self.rng.choice(fitting.collect::<Vec<_>>())
    }

    fn rarely(&mut self) -> bool {
        self.rng.u8(..100) == 0
    }
}
