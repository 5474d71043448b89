//! Which tokens a scanner's action can yield, as far as its syntax tells.

use syn::{Expr, Stmt, parse::Parser, visit, visit::Visit};

use crate::Span;

/// Macros of the standard library whose value is never a token.
const SILENT_MACROS: &str = "panic unreachable todo unimplemented print println eprint eprintln \
    assert assert_eq assert_ne debug_assert";

/// One way in which an action ends, or one call of `yy.emit`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Yield {
    /// `Token::NAME` or `Token::NAME(…)`.
    Variant(String),
    /// `Token::literal("text")`, and the place of the text in the spec.
    Literal(Vec<u8>, Span),
    /// `Token::literal(yytext)`
    Lexeme,
    /// Any token at all, as when a function makes it.
    Unknown,
}

/// The yields of an action that is valid Rust and stands at `offset`. Callers run on a deep stack.
pub fn yields_of(code: &str, offset: usize) -> Vec<Yield> {
    let Ok(statements) = syn::Block::parse_within.parse_str(code) else {
        return vec![Yield::Unknown];
    };
    let mut finder = YieldFinder { offset, found: Vec::new() };
    finder.result_of_block(&statements);
    for statement in &statements {
        finder.visit_stmt(statement);
    }
    finder.found
}

struct YieldFinder {
    offset: usize,
    found: Vec<Yield>,
}

impl YieldFinder {
    fn result_of_block(&mut self, statements: &[Stmt]) {
        match statements.last() {
            Some(Stmt::Expr(last, None)) => self.result(last),
            Some(Stmt::Macro(last)) if last.semi_token.is_none() && !is_silent(&last.mac) => {
                self.found.push(Yield::Unknown);
            }
            _ => {}
        }
    }

    /// Notes what an expression whose value is yielded can be.
    fn result(&mut self, expression: &Expr) {
        match expression {
            Expr::Block(it) if it.label.is_none() => self.result_of_block(&it.block.stmts),
            Expr::Paren(it) => self.result(&it.expr),
            Expr::If(it) => {
                self.result_of_block(&it.then_branch.stmts);
                if let Some((_, otherwise)) = &it.else_branch {
                    self.result(otherwise);
                }
            }
            Expr::Match(it) => it.arms.iter().for_each(|arm| self.result(&arm.body)),
            Expr::Path(_) => self.found.push(variant(expression)),
            Expr::Call(call) => match (last_name(&call.func).as_deref(), call.args.first()) {
                (Some("literal" | "from_literal"), Some(text)) => self.literal(text),
                (Some("Some"), Some(token)) => self.result(token),
                _ => self.found.push(variant(&call.func)),
            },
            Expr::Try(it) if matches!(&*it.expr, Expr::Call(call) if last_name(&call.func).as_deref() == Some("Err")) =>
                {}
            Expr::MethodCall(call) if is_handle(&call.receiver) => {}
            Expr::Macro(it) if is_silent(&it.mac) => {}
            Expr::Tuple(it) if it.elems.is_empty() => {}
            // An operator is most likely `+=` or its like, since tokens have no arithmetic.
            Expr::Assign(_)
            | Expr::Binary(_)
            | Expr::ForLoop(_)
            | Expr::While(_)
            | Expr::Return(_) => {}
            _ => self.found.push(Yield::Unknown),
        }
    }

    fn literal(&mut self, text: &Expr) {
        let bytes = |literal: &syn::Lit| match literal {
            syn::Lit::Str(it) => Some(it.value().into_bytes()),
            syn::Lit::ByteStr(it) => Some(it.value()),
            _ => None,
        };
        self.found.push(match text {
            Expr::Lit(it) => bytes(&it.lit).map_or(Yield::Unknown, |bytes| {
                let range = it.lit.span().byte_range();
                Yield::Literal(bytes, Span::new(self.offset + range.start, self.offset + range.end))
            }),
            Expr::Path(it) if it.path.is_ident("yytext") => Yield::Lexeme,
            _ => Yield::Unknown,
        });
    }
}

impl<'ast> Visit<'ast> for YieldFinder {
    fn visit_expr_return(&mut self, exit: &'ast syn::ExprReturn) {
        if let Some(value) = &exit.expr {
            self.result(value);
        }
        visit::visit_expr_return(self, exit);
    }

    fn visit_expr_method_call(&mut self, call: &'ast syn::ExprMethodCall) {
        if is_handle(&call.receiver) && call.method == "emit" {
            for token in &call.args {
                self.result(token);
            }
        }
        visit::visit_expr_method_call(self, call);
    }
}

fn last_name(path: &Expr) -> Option<String> {
    let Expr::Path(path) = path else { return None };
    Some(path.path.segments.last()?.ident.to_string().trim_start_matches("r#").to_owned())
}

/// A grammar's tokens may be in lower case too, so whether this is one is for the caller to say.
fn variant(path: &Expr) -> Yield {
    last_name(path).map_or(Yield::Unknown, Yield::Variant)
}

fn is_handle(receiver: &Expr) -> bool {
    matches!(receiver, Expr::Path(it) if it.path.is_ident("yy"))
}

fn is_silent(call: &syn::Macro) -> bool {
    SILENT_MACROS.split(' ').any(|name| call.path.is_ident(name))
}
