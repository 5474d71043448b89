//! The effects of an action in Rust.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Expr, Lit, Stmt, parse::Parser, visit, visit::Visit};

use super::{Effect, Names, Obstacle, Token};

/// Macros that yield nothing and let the scan go on.
const SILENT_MACROS: &str = "print println eprint eprintln assert assert_eq assert_ne debug_assert";
/// Methods of `yy` that change nothing.
const QUERIES: [&str; 4] = ["state", "top_state", "rest", "line"];
const COMPUTED: &str = "only running it would tell what it yields";

pub(super) fn effects(code: &str, names: Names) -> Result<Vec<Effect>, Obstacle> {
    let statements = syn::Block::parse_within.parse_str(code).map_err(|it| it.to_string())?;
    let mut walk = Walk { names, effects: Vec::new(), has_returned: false };
    walk.block(&statements, true)?;
    Ok(walk.effects)
}

#[derive(Clone)]
struct Walk<'a> {
    names: Names<'a>,
    effects: Vec<Effect>,
    has_returned: bool,
}

/// `is_result` says that the value of the code is that of the action.
impl Walk<'_> {
    fn block(&mut self, statements: &[Stmt], is_result: bool) -> Result<(), Obstacle> {
        for (index, statement) in statements.iter().enumerate() {
            let is_result = is_result && index + 1 == statements.len();
            match statement {
                _ if self.has_returned => break,
                Stmt::Expr(it, end) => self.expression(it, is_result && end.is_none())?,
                Stmt::Macro(it) if is_result && it.semi_token.is_none() && !is_silent(&it.mac) => {
                    return Err(COMPUTED.into());
                }
                _ => pass_over(|steering| steering.visit_stmt(statement))?,
            }
        }
        Ok(())
    }

    fn expression(&mut self, expression: &Expr, is_result: bool) -> Result<(), Obstacle> {
        match expression {
            Expr::Block(it) if it.label.is_none() => self.block(&it.block.stmts, is_result),
            Expr::Paren(it) => self.expression(&it.expr, is_result),
            Expr::Return(it) => {
                it.expr.iter().try_for_each(|value| self.expression(value, true))?;
                self.has_returned = true;
                Ok(())
            }
            Expr::MethodCall(call) if is_name(&call.receiver, "yy") => self.steer(call),
            Expr::Try(it) if failure(&it.expr).is_some() => {
                self.effects.extend(failure(&it.expr).map(Effect::Fail));
                self.has_returned = true;
                Ok(())
            }
            // An error that depends on a value is taken not to happen, as with any other `?`.
            _ if !is_result && is_inert(expression) => Ok(()),
            Expr::If(it) => {
                inert(&it.cond)?;
                let (mut then, mut otherwise) = (self.clone(), self.clone());
                then.block(&it.then_branch.stmts, is_result)?;
                if let Some((_, branch)) = &it.else_branch {
                    otherwise.expression(branch, is_result)?;
                }
                self.join(vec![then, otherwise])
            }
            Expr::Match(it) => {
                inert(&it.expr)?;
                let branch = |arm: &syn::Arm| {
                    let mut walk = self.clone();
                    walk.expression(&arm.body, is_result).map(|()| walk)
                };
                let branches = it.arms.iter().map(branch).collect::<Result<_, _>>()?;
                self.join(branches)
            }
            _ if !is_result || is_unit(expression) => inert(expression),
            _ => {
                let token = self.token(expression)?;
                self.effects.push(Effect::Yield(token));
                Ok(())
            }
        }
    }

    fn join(&mut self, mut branches: Vec<Self>) -> Result<(), Obstacle> {
        let last = branches.pop().ok_or(COMPUTED)?;
        let agrees = |it: &Self| it.effects == last.effects && it.has_returned == last.has_returned;
        if !branches.iter().all(agrees) {
            return Err("its branches do different things".into());
        }
        *self = last;
        Ok(())
    }

    fn steer(&mut self, call: &syn::ExprMethodCall) -> Result<(), Obstacle> {
        let condition = |it| self.names.condition(&last_name(it).ok_or(COMPUTED)?);
        let method = call.method.to_string();
        let effect = match (method.as_str(), call.args.first()) {
            ("begin", Some(it)) => Effect::Begin(condition(it)?),
            ("push_state", Some(it)) => Effect::Push(condition(it)?),
            ("pop_state", None) => Effect::Pop,
            ("emit", Some(it)) => Effect::Emit(self.token(it)?),
            ("more", None) => Effect::More,
            ("terminate", None) => Effect::Terminate,
            ("less", Some(Expr::Lit(syn::ExprLit { lit: Lit::Int(it), .. }))) => {
                Effect::Less(it.base10_parse().map_err(|it| it.to_string())?)
            }
            _ => return Err(format!("only running it would tell what `yy.{method}` does")),
        };
        self.effects.push(effect);
        Ok(())
    }

    fn token(&self, expression: &Expr) -> Result<Token, Obstacle> {
        inert(expression)?;
        let (path, argument) = match expression {
            Expr::Call(call) => (&*call.func, call.args.first()),
            _ => (expression, None),
        };
        let name = last_name(path).ok_or(COMPUTED)?;
        self.names.token(&name).or_else(|obstacle| match (name.as_str(), argument) {
            ("literal" | "from_literal", Some(text)) => self.literal(text),
            ("Some", Some(token)) => self.token(token),
            _ => Err(obstacle),
        })
    }

    fn literal(&self, text: &Expr) -> Result<Token, Obstacle> {
        match text {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(it), .. }) => {
                Ok(self.names.literal(it.value().as_bytes()))
            }
            Expr::Lit(syn::ExprLit { lit: Lit::ByteStr(it), .. }) => {
                Ok(self.names.literal(&it.value()))
            }
            _ if is_name(text, "yytext") => Ok(Token::Lexeme),
            _ => Err(COMPUTED.into()),
        }
    }
}

/// The message, if the expression is `Err(…)`.
fn failure(expression: &Expr) -> Option<String> {
    let Expr::Call(call) = expression else { return None };
    is_name(&call.func, "Err").then(|| match call.args.first() {
        Some(Expr::Lit(syn::ExprLit { lit: Lit::Str(it), .. })) => it.value(),
        _ => "the scanner's action gives an error".to_owned(),
    })
}

fn is_unit(expression: &Expr) -> bool {
    match expression {
        Expr::Tuple(it) => it.elems.is_empty(),
        Expr::Macro(it) => is_silent(&it.mac),
        // An operator is most likely `+=` or its like, since tokens have no arithmetic.
        Expr::Assign(_) | Expr::Binary(_) | Expr::ForLoop(_) | Expr::While(_) => true,
        _ => false,
    }
}

fn is_silent(call: &syn::Macro) -> bool {
    SILENT_MACROS.split(' ').any(|name| call.path.is_ident(name))
}

fn is_name(expression: &Expr, name: &str) -> bool {
    matches!(expression, Expr::Path(it) if it.path.is_ident(name))
}

fn last_name(path: &Expr) -> Option<String> {
    let Expr::Path(path) = path else { return None };
    Some(path.path.segments.last()?.ident.to_string().trim_start_matches("r#").to_owned())
}

fn is_inert(expression: &Expr) -> bool {
    inert(expression).is_ok()
}

fn inert(expression: &Expr) -> Result<(), Obstacle> {
    pass_over(|steering| steering.visit_expr(expression))
}

/// Checks that the code which `visit` goes through has no say in the scan.
fn pass_over(visit: impl FnOnce(&mut Steering)) -> Result<(), Obstacle> {
    let mut steering = Steering { is_found: false };
    visit(&mut steering);
    if steering.is_found {
        return Err("only running it would tell how it uses `yy` or `return`".into());
    }
    Ok(())
}

struct Steering {
    is_found: bool,
}

impl<'ast> Visit<'ast> for Steering {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        match expression {
            Expr::MethodCall(call)
                if is_name(&call.receiver, "yy") && QUERIES.iter().any(|it| call.method == it) => {}
            Expr::Return(_) => self.is_found = true,
            _ if is_name(expression, "yy") => self.is_found = true,
            _ => visit::visit_expr(self, expression),
        }
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        self.is_found |= !is_silent(call) && mentions_steering(call.tokens.clone());
    }

    /// A function within the action has its own `return`.
    fn visit_item(&mut self, _: &'ast syn::Item) {}
}

fn mentions_steering(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(it) => it == "yy" || it == "return",
        TokenTree::Group(it) => mentions_steering(it.stream()),
        _ => false,
    })
}
