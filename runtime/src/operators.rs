//! What the operators compute, for every machine. A real is held as its bits.

use crate::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Integer(Arithmetic),
    Mod,
    Compare(Relation),
    And,
    Or,
    Real(Arithmetic),
    CompareReals(Relation),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Add,
    Sub,
    Mult,
    Div,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Lt,
    Le,
    Eq,
    Ne,
    Gt,
    Ge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Neg,
    Not,
    Float,
    NegReal,
}

impl Binary {
    #[inline(always)]
    pub(crate) fn apply(self, left: i64, right: i64) -> Result<i64, Fault> {
        match self {
            Self::Integer(Arithmetic::Add) => fitting(left.checked_add(right)),
            Self::Integer(Arithmetic::Sub) => fitting(left.checked_sub(right)),
            Self::Integer(Arithmetic::Mult) => fitting(left.checked_mul(right)),
            Self::Integer(Arithmetic::Div) | Self::Mod if right == 0 => Err(Fault::DivisionByZero),
            Self::Integer(Arithmetic::Div) => fitting(left.checked_div(right)),
            // `i64::MIN mod -1` is 0, which fits although the quotient does not.
            Self::Mod => Ok(left.wrapping_rem(right)),
            Self::Compare(relation) => Ok(relation.holds(left, right).into()),
            Self::And => Ok((truth(left)? & truth(right)?).into()),
            Self::Or => Ok((truth(left)? | truth(right)?).into()),
            Self::Real(Arithmetic::Add) => finite(real(left) + real(right)),
            Self::Real(Arithmetic::Sub) => finite(real(left) - real(right)),
            Self::Real(Arithmetic::Mult) => finite(real(left) * real(right)),
            Self::Real(Arithmetic::Div) if real(right) == 0.0 => Err(Fault::DivisionByZero),
            Self::Real(Arithmetic::Div) => finite(real(left) / real(right)),
            Self::CompareReals(relation) => Ok(relation.holds(real(left), real(right)).into()),
        }
    }
}

impl Unary {
    #[inline(always)]
    pub(crate) fn apply(self, operand: i64) -> Result<i64, Fault> {
        match self {
            Self::Neg => fitting(operand.checked_neg()),
            Self::Not => Ok((!truth(operand)?).into()),
            Self::Float => finite(operand as f64),
            Self::NegReal => finite(-real(operand)),
        }
    }
}

impl Relation {
    #[inline(always)]
    fn holds<T: PartialOrd>(self, left: T, right: T) -> bool {
        match self {
            Self::Lt => left < right,
            Self::Le => left <= right,
            Self::Eq => left == right,
            Self::Ne => left != right,
            Self::Gt => left > right,
            Self::Ge => left >= right,
        }
    }
}

pub(crate) fn real(cell: i64) -> f64 {
    f64::from_bits(cell.cast_unsigned())
}

pub(crate) fn cell_of(real: f64) -> i64 {
    real.to_bits().cast_signed()
}

fn finite(result: f64) -> Result<i64, Fault> {
    if result.is_finite() { Ok(cell_of(result)) } else { Err(Fault::Overflow) }
}

fn fitting(result: Option<i64>) -> Result<i64, Fault> {
    result.ok_or(Fault::Overflow)
}

fn truth(cell: i64) -> Result<bool, Fault> {
    match cell {
        0 | 1 => Ok(cell == 1),
        _ => Err(Fault::NotATruthValue(cell)),
    }
}
