//! What the form of an action's final expression tells of its value.

use syn::{BinOp as Op, Expr};

pub(super) fn has_tail(statements: &[syn::Stmt]) -> bool {
    match statements {
        [syn::Stmt::Expr(Expr::Block(inner), None)] if inner.label.is_none() => {
            has_tail(&inner.block.stmts)
        }
        [.., syn::Stmt::Expr(last, None)] => !matches!(last, Expr::Return(_)),
        [.., syn::Stmt::Macro(last)] => last.semi_token.is_none(),
        _ => false,
    }
}

pub(super) fn ends_in_value(statements: &[syn::Stmt]) -> bool {
    match statements.last() {
        Some(syn::Stmt::Expr(last, None)) => is_value(last),
        Some(syn::Stmt::Macro(last)) => last.semi_token.is_none() && builds_value(&last.mac),
        _ => false,
    }
}

fn is_value(expr: &Expr) -> bool {
    match expr {
        Expr::Lit(_) | Expr::Path(_) | Expr::Array(_) | Expr::Repeat(_) | Expr::Struct(_) => true,
        Expr::Reference(_) | Expr::Cast(_) | Expr::Unary(_) | Expr::Range(_) => true,
        Expr::Binary(it) => !matches!(
            it.op,
            Op::AddAssign(_)
                | Op::SubAssign(_)
                | Op::MulAssign(_)
                | Op::DivAssign(_)
                | Op::RemAssign(_)
                | Op::BitXorAssign(_)
                | Op::BitAndAssign(_)
                | Op::BitOrAssign(_)
                | Op::ShlAssign(_)
                | Op::ShrAssign(_)
        ),
        Expr::Tuple(it) => !it.elems.is_empty(),
        Expr::Paren(it) => is_value(&it.expr),
        Expr::Block(it) => ends_in_value(&it.block.stmts),
        Expr::Macro(it) => builds_value(&it.mac),
        Expr::Call(call) => matches!(&*call.func, Expr::Path(it) if it.path.segments.last()
            .is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase))),
        _ => false,
    }
}

fn builds_value(call: &syn::Macro) -> bool {
    call.path.is_ident("vec") || call.path.is_ident("format")
}

pub(super) fn ends_in_typed_value(statements: &[syn::Stmt]) -> bool {
    matches!(statements.last(), Some(syn::Stmt::Expr(last, None)) if is_typed_value(last))
}

fn is_typed_value(expr: &Expr) -> bool {
    match expr {
        Expr::MethodCall(_) => is_conversion(expr),
        Expr::Lit(_) | Expr::Struct(_) => true,
        Expr::Path(it) => is_variant(&it.path),
        Expr::Call(call) => matches!(&*call.func, Expr::Path(it) if is_variant(&it.path)),
        Expr::Try(it) => is_conversion(&it.expr),
        Expr::Paren(it) => is_typed_value(&it.expr),
        Expr::Block(it) => ends_in_typed_value(&it.block.stmts),
        Expr::If(it) => ends_in_typed_value(&it.then_branch.stmts),
        Expr::Match(it) => it.arms.iter().any(|arm| is_typed_value(&arm.body)),
        _ => false,
    }
}

fn is_variant(path: &syn::Path) -> bool {
    let is_capitalised =
        |it: &&syn::PathSegment| it.ident.to_string().starts_with(char::is_uppercase);
    path.segments.iter().rev().take(2).filter(is_capitalised).count() == 2
}

/// Whether `expr` takes its type from its context.
fn is_conversion(expr: &Expr) -> bool {
    let Expr::MethodCall(call) = expr else { return false };
    match call.method.to_string().as_str() {
        "into" | "try_into" => true,
        // Another receiver may have a `parse` of its own that gives `()`.
        "parse" => call.turbofish.is_none() && is_part_of_text(&call.receiver),
        "unwrap" | "expect" | "unwrap_or_default" | "map_err" => is_conversion(&call.receiver),
        _ => false,
    }
}

fn is_part_of_text(expr: &Expr) -> bool {
    match expr {
        Expr::Path(it) => it.path.is_ident("yytext"),
        Expr::Index(it) => is_part_of_text(&it.expr),
        Expr::MethodCall(it) => is_part_of_text(&it.receiver),
        _ => false,
    }
}
