//! Finds the values that a `;` throws away.

use syn::{Expr, Stmt};

use super::{
    facts::Discarded,
    walk::{Walk, name_of},
};
use crate::{Span, collections::Gather};

impl Walk<'_> {
    /// Records each value that `expr` may end in as thrown away.
    pub fn discard(&mut self, expr: &Expr, semicolon: Span) {
        let (path, end) = match expr {
            Expr::Lit(literal) => {
                let span = self.span(literal.lit.span());
                return self.facts.discarded.push(Discarded { path: Vec::new(), span, semicolon });
            }
            Expr::Path(it) => (&it.path, None),
            Expr::Struct(it) => (&it.path, Some(it.brace_token.span.close())),
            Expr::Call(call) => match &*call.func {
                Expr::Path(it) => (&it.path, Some(call.paren_token.span.close())),
                _ => return,
            },
            Expr::Block(it) => return self.discard_tail(&it.block, semicolon),
            Expr::If(it) => return self.discard_tail(&it.then_branch, semicolon),
            Expr::Match(it) => {
                return it.arms.iter().for_each(|arm| self.discard(&arm.body, semicolon));
            }
            _ => return,
        };
        if let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) {
            let end = end.unwrap_or(last.ident.span());
            let span = self.span(first.ident.span()).to(self.span(end));
            let path = path.segments.iter().map(|it| name_of(&it.ident)).gather();
            self.facts.discarded.push(Discarded { path, span, semicolon });
        }
    }

    fn discard_tail(&mut self, block: &syn::Block, semicolon: Span) {
        if let Some(Stmt::Expr(tail, None)) = block.stmts.last() {
            self.discard(tail, semicolon);
        }
    }
}
