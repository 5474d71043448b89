//! Knuth's binary numbers: two visits, and little work in each.

use fastrand::Rng;

use crate::{Times, compare};
use parser::ast::{Bit, Bits, Number};

mod scanner {
    flm_support::include_spec!("knuth.l");
}
mod parser {
    flm_support::include_spec!("knuth.y");
}

pub fn measure(source: &str) -> Times {
    let tree = parser::parse_tree(source, scanner::Scanner::new(source));
    assert!(tree.errors().is_empty());
    compare(
        || *parser::evaluate(&tree).value(tree.root()),
        || tree.root().numbers().map(number).sum(),
        |a, b| a == b,
    )
}

pub fn piece(rng: &mut Rng) -> String {
    format!("{:b}.{:b};", rng.u16(..), rng.u16(..))
}

fn number(number: Number<'_>) -> f64 {
    let part = number.part();
    value(number.whole(), 0) + value(part, -length(part))
}

fn length(bits: Bits<'_>) -> i32 {
    match bits {
        Bits::First(_) => 1,
        Bits::More(more) => length(more.rest()) + 1,
    }
}

fn value(bits: Bits<'_>, scale: i32) -> f64 {
    let worth = |bit| match bit {
        Bit::Zero(_) => 0.0,
        Bit::One(_) => 2f64.powi(scale),
    };
    match bits {
        Bits::First(first) => worth(first.bit()),
        Bits::More(more) => value(more.rest(), scale + 1) + worth(more.bit()),
    }
}
