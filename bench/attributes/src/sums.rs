//! An S-attributed grammar: one visit.

use fastrand::Rng;

use crate::{Times, compare};
use parser::ast::Expr;

mod scanner {
    flm_support::include_spec!("sums.l");
}
mod parser {
    flm_support::include_spec!("sums.y");
}

pub fn measure(source: &str) -> Times {
    let tree = parser::parse_tree(source, scanner::Scanner::new(source));
    assert!(tree.errors().is_empty());
    compare(
        || *parser::evaluate(&tree).value(tree.root()),
        || tree.root().items().map(value).fold(0, u64::wrapping_add),
        |a, b| a == b,
    )
}

pub fn piece(rng: &mut Rng) -> String {
    expr(rng, 6) + ";"
}

fn expr(rng: &mut Rng, depth: u32) -> String {
    match if depth == 0 { 0 } else { rng.u8(..6) } {
        0 => rng.u16(..1000).to_string(),
        1 => format!("({})", expr(rng, depth - 1)),
        n => format!(
            "{}{}{}",
            expr(rng, depth - 1),
            if n < 4 { '+' } else { '*' },
            expr(rng, depth - 1)
        ),
    }
}

fn value(expr: Expr<'_>) -> u64 {
    match expr {
        Expr::Add(add) => value(add.left()).wrapping_add(value(add.right())),
        Expr::Multiply(multiply) => value(multiply.left()).wrapping_mul(value(multiply.right())),
        Expr::Paren(paren) => value(paren.expr()),
        Expr::Number(number) => number.number().text().parse().unwrap_or(0),
    }
}
