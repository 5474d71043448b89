//! What the operators mean.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    Int(i64),
    Bool(bool),
    Real(f64),
    /// The number of an object.
    Pointer(Option<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Overflow,
    DivisionByZero,
    OutOfBounds { index: i64, low: i64, high: i64 },
    Nil,
}

impl Scalar {
    pub fn widened(self) -> Self {
        match self {
            Self::Int(value) => Self::Real(value as f64),
            _ => self,
        }
    }
}

pub fn unary(op: &str, operand: Scalar) -> Result<Scalar, Stop> {
    match (op, operand) {
        ("not", Scalar::Bool(a)) => Ok(Scalar::Bool(!a)),
        ("-", Scalar::Int(a)) => integer(0, "-", a.into()),
        ("-", Scalar::Real(a)) => Ok(Scalar::Real(-a)),
        _ => unreachable!("{op} {operand:?}"),
    }
}

pub fn binary(left: Scalar, op: &str, right: Scalar) -> Result<Scalar, Stop> {
    match (left, op, right) {
        (Scalar::Int(a), _, Scalar::Int(b)) => integer(a.into(), op, b.into()),
        (Scalar::Real(a), _, Scalar::Real(b)) => real(a, op, b),
        (Scalar::Int(_), ..) | (.., Scalar::Int(_)) => binary(left.widened(), op, right.widened()),
        (Scalar::Bool(a), "and", Scalar::Bool(b)) => Ok(Scalar::Bool(a && b)),
        (Scalar::Bool(a), "or", Scalar::Bool(b)) => Ok(Scalar::Bool(a || b)),
        (_, "=", _) => Ok(Scalar::Bool(left == right)),
        (_, "<>", _) => Ok(Scalar::Bool(left != right)),
        _ => unreachable!("{left:?} {op} {right:?}"),
    }
}

/// The result is computed exactly and then tested for its range.
fn integer(a: i128, op: &str, b: i128) -> Result<Scalar, Stop> {
    let exact = match op {
        "/" | "mod" if b == 0 => return Err(Stop::DivisionByZero),
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "mod" => a - a / b * b,
        _ => return Ok(compare(a, op, b)),
    };
    exact.try_into().map(Scalar::Int).or(Err(Stop::Overflow))
}

fn real(a: f64, op: &str, b: f64) -> Result<Scalar, Stop> {
    let result = match op {
        "/" if b == 0.0 => return Err(Stop::DivisionByZero),
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        _ => return Ok(compare(a, op, b)),
    };
    result.is_finite().then_some(Scalar::Real(result)).ok_or(Stop::Overflow)
}

fn compare<T: PartialOrd>(a: T, op: &str, b: T) -> Scalar {
    Scalar::Bool(match op {
        "<" => a < b,
        "<=" => a <= b,
        "=" => a == b,
        "<>" => a != b,
        ">" => a > b,
        ">=" => a >= b,
        _ => unreachable!("{op}"),
    })
}
