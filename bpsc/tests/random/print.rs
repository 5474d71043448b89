//! The text of a random program, with only the parentheses it needs.

use std::fmt::{self, Display, Formatter};

use super::program::{
    Block, Command, Definition, Expr, Literal, Name, Parameters, Place, Program, Selector, Type,
};

fn joined(parts: impl IntoIterator<Item: Display>, between: &str) -> String {
    let parts: Vec<_> = parts.into_iter().map(|part| part.to_string()).collect();
    parts.join(between)
}

/// A list in which each name has its type, unless all have the default one.
fn typed(names: &[(Name, Type)], between: &str) -> String {
    if names.iter().all(|&(_, ty)| ty == Type::Int) {
        return joined(names.iter().map(|(name, _)| name), ", ");
    }
    joined(names.iter().map(|(name, ty)| format!("{name}: {ty}")), between)
}

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if !self.in_out.is_empty() {
            writeln!(f, "in/out {};", self.in_out.join(", "))?;
        }
        self.main.write(&self.types, f)?;
        f.write_str(".")
    }
}

impl Block {
    fn write(&self, types: &[Definition], f: &mut Formatter<'_>) -> fmt::Result {
        if !self.constants.is_empty() {
            let list = self.constants.iter().map(|(name, value)| format!("{name} = {value}"));
            writeln!(f, "const {};", joined(list, ", "))?;
        }
        if !types.is_empty() {
            let list = types
                .iter()
                .enumerate()
                .map(|(index, definition)| format!("{} = {definition}", Type::Defined(index)));
            writeln!(f, "type {};", joined(list, ";\n"))?;
        }
        if !self.variables.is_empty() {
            writeln!(f, "var {};", typed(&self.variables, "; "))?;
        }
        for (name, block) in &self.procedures {
            writeln!(f, "proc {name}{};", block.parameters)?;
            block.write(&[], f)?;
            writeln!(f, ";")?;
        }
        self.body.fmt(f)
    }
}

impl Display for Parameters {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let values = typed(&self.values, ", ");
        let variables = typed(&self.variables, ", ");
        match (values.is_empty(), variables.is_empty()) {
            (true, true) => Ok(()),
            (false, true) => write!(f, "({values})"),
            (true, false) => write!(f, "(var {variables})"),
            (false, false) => write!(f, "({values}; var {variables})"),
        }
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int => f.write_str("int"),
            Self::Bool => f.write_str("bool"),
            Self::Real => f.write_str("real"),
            Self::Defined(index) => write!(f, "T{index}"),
        }
    }
}

impl Display for Definition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Array { low, high, element } => write!(f, "array[{low}..{high}] of {element}"),
            Self::Record(fields) => {
                let fields = fields.iter().map(|(name, ty)| format!("{name}: {ty}"));
                write!(f, "record {} end", joined(fields, "; "))
            }
            Self::Pointer(target) => write!(f, "pointer to {target}"),
        }
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        self.selectors.iter().try_for_each(|selector| match selector {
            Selector::Index(index) => write!(f, "[{index}]"),
            Selector::Field(name) => write!(f, ".{name}"),
            Selector::Target => f.write_str("^"),
        })
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(value) => value.fmt(f),
            Self::Bool(value) => value.fmt(f),
            Self::Real(value) if value.fract() == 0.0 => write!(f, "{value}.0"),
            Self::Real(value) => value.fmt(f),
            Self::Nil => f.write_str("nil"),
        }
    }
}

impl Command {
    /// Whether an `else` after this command would become part of it.
    fn takes_else(&self) -> bool {
        match self {
            Self::If(_, _, None) => true,
            Self::If(_, _, Some(last)) | Self::While(_, last) => last.takes_else(),
            _ => false,
        }
    }
}

impl Display for Command {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Assign(place, value) => write!(f, "{place} := {value}"),
            Self::New(place) => write!(f, "new({place})"),
            Self::Call(name, values, places) => {
                // Both spellings occur.
                let between = if values.len() == 1 { "; " } else { ", " };
                let groups = [joined(values, ", "), joined(places, ", ")];
                let groups = groups.iter().filter(|group| !group.is_empty());
                write!(f, "{name}({})", joined(groups, between))
            }
            Self::Sequence(parts) => write!(f, "begin {} end", joined(parts, ";\n")),
            Self::If(test, then, None) => write!(f, "if {test} then {then}"),
            Self::If(test, then, Some(other)) if then.takes_else() => {
                write!(f, "if {test} then begin {then}; end else {other}")
            }
            Self::If(test, then, Some(other)) => write!(f, "if {test} then {then} else {other}"),
            Self::While(test, body) => write!(f, "while {test} do {body}"),
        }
    }
}

const COMPARISON: u8 = 4;

impl Expr {
    fn strength(&self) -> u8 {
        match self {
            Self::Binary(_, "or", _) => 1,
            Self::Binary(_, "and", _) => 2,
            Self::Unary("not", _) => 3,
            Self::Binary(_, "+" | "-", _) => 5,
            Self::Binary(_, "*" | "/" | "mod", _) => 6,
            Self::Binary(..) => COMPARISON,
            Self::Unary(..) | Self::Literal(_) | Self::Content(_) => 7,
        }
    }

    fn at_least(&self, strength: u8) -> String {
        if self.strength() < strength { format!("({self})") } else { self.to_string() }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let own = self.strength();
        match self {
            Self::Literal(value) => value.fmt(f),
            Self::Content(place) => place.fmt(f),
            Self::Unary(op, operand) => write!(f, "{op} {}", operand.at_least(own)),
            Self::Binary(left, op, right) => {
                let left = left.at_least(own + u8::from(own == COMPARISON));
                write!(f, "{left} {op} {}", right.at_least(own + 1))
            }
        }
    }
}
