//! An interface as the header of a listing, which `listing::header` reads back.

use std::fmt;

use super::{BASIC, Interface, Type, TypeShape, Variables};

/// The name of a type in a header: its own if it is basic, else `T1`, `T2` and so on.
struct TypeName(Type);

impl fmt::Display for TypeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match BASIC.get(self.0.0) {
            Some((name, _)) => f.write_str(name),
            None => write!(f, "T{}", self.0.0 + 1 - BASIC.len()),
        }
    }
}

impl fmt::Display for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, entry) in self.types.iter().enumerate().skip(BASIC.len()) {
            writeln!(f, "type {} = {};", TypeName(Type(index)), entry.shape)?;
        }
        match (self.in_out(), self.results()) {
            (_, []) => Ok(()),
            ([], _) => writeln!(f, "result {};", self.main),
            _ => writeln!(f, "in/out {};", self.in_out),
        }
    }
}

impl fmt::Display for TypeShape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int => TypeName(Type::INT).fmt(f),
            Self::Bool => TypeName(Type::BOOL).fmt(f),
            Self::Real => TypeName(Type::REAL).fmt(f),
            Self::Array { lo, hi, element } => {
                write!(f, "array[{lo}..{hi}] of {}", TypeName(*element))
            }
            Self::Record(fields) => {
                f.write_str("record ")?;
                write_list(f, fields.iter().map(|(name, ty)| (&**name, *ty)))
            }
            Self::Pointer(target) => write!(f, "pointer to {}", TypeName(*target)),
        }
    }
}

impl fmt::Display for Variables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.names.iter().map(String::as_str);
        write_list(f, names.zip(self.types.iter().copied()))
    }
}

fn write_list<'a>(
    f: &mut fmt::Formatter<'_>,
    entries: impl Iterator<Item = (&'a str, Type)>,
) -> fmt::Result {
    for (index, (name, ty)) in entries.enumerate() {
        write!(f, "{}{name}", if index == 0 { "" } else { ", " })?;
        if ty != Type::INT {
            write!(f, ": {}", TypeName(ty))?;
        }
    }
    Ok(())
}
