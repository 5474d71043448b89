//! Looks into macros, whose arguments syn leaves as tokens.
//!
//! Whatever parses there as a statement or an expression is taken for one. The standard library's
//! macros do nothing else with their arguments. Any other macro may, so each name among its tokens
//! also counts as a use.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use syn::{
    Expr, Stmt, Token,
    parse::{ParseStream, Parser, discouraged::Speculative},
    visit::Visit,
};

use super::{
    facts::{BindingKind, Role},
    format::captured_names,
    nesting::check_nesting,
    walk::{Return, Walk, name_of},
};
use crate::collections::{Collection, Gather};

/// The standard macros that evaluate their arguments in place, and hide no `?`.
const STANDARD: &str = "vec format format_args matches panic unreachable todo unimplemented print \
    println eprint eprintln write writeln assert assert_eq assert_ne debug_assert debug_assert_eq \
    debug_assert_ne dbg";

/// The macros whose arguments are data, so that a `return` in them must stay as it is written.
const QUOTING: &str = "stringify quote quote_spanned parse_quote parse_quote_spanned";

/// A `macro_rules!` in the fragment. Its `return`s leave whatever function it is invoked in.
pub(super) struct LocalMacro {
    pub name: String,
    pub returns: Vec<Return>,
    pub is_used_in_fragment: bool,
    pub is_used_in_inner_function: bool,
}

/// A stretch of a macro's arguments.
#[allow(clippy::large_enum_variant, reason = "most parts are statements")]
enum Part {
    Statement(Stmt),
    /// A token that belongs to no statement or expression.
    Token(TokenTree),
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|it| it == name)
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(it)) if it.as_char() == mark)
}

impl Walk<'_> {
    pub fn macro_call(&mut self, call: &syn::Macro) {
        let name = call.path.segments.last().map(|it| name_of(&it.ident)).unwrap_or_default();
        let in_inner_function = self.context.in_inner_function;
        let local = self.local_macros.iter_mut().rfind(|it| it.name == name);
        let is_standard = local.is_none() && call.path.segments.len() == 1;
        let is_standard = is_standard && is_among(STANDARD, &name);
        if let Some(local) = local {
            local.is_used_in_inner_function |= in_inner_function;
            local.is_used_in_fragment |= !in_inner_function;
        }
        self.may_fail |= !is_standard && !in_inner_function;
        // A lone token is a name or a keyword, as in `T![return]`.
        let is_code = !is_among(QUOTING, &name)
            && (is_standard
                || call.tokens.clone().into_iter().nth(1).is_some()
                || !matches!(call.tokens.clone().into_iter().next(), Some(TokenTree::Ident(_))))
            && self.can_parse(call.delimiter.span().join());
        self.scoped(&mut |walk| {
            walk.context.in_macro = true;
            if !is_standard || !is_code {
                walk.unknown_syntax(&call.tokens);
            }
            if is_code && !(is_standard && name == "matches" && walk.matches_arguments(call)) {
                walk.arguments(call.tokens.clone(), is_standard && name != "vec");
            }
        });
        self.facts.macros.push(name);
    }

    pub fn macro_definition(&mut self, name: &Ident, definition: &syn::Macro) {
        let outer_returns = std::mem::take(&mut self.returns);
        let can_parse = self.can_parse(definition.delimiter.span().join());
        let mut follows_arrow = false;
        for token in definition.tokens.clone() {
            if let (TokenTree::Group(body), true) = (&token, follows_arrow) {
                let body = without_metavariables(body.stream());
                self.scoped(&mut |walk| {
                    walk.context.in_macro = true;
                    walk.unknown_syntax(&body);
                    if can_parse {
                        walk.arguments(body.clone(), false);
                    }
                });
            }
            follows_arrow = is_mark(Some(&token), '>');
        }
        self.local_macros.push(LocalMacro {
            name: name_of(name),
            returns: std::mem::replace(&mut self.returns, outer_returns),
            is_used_in_fragment: false,
            is_used_in_inner_function: false,
        });
    }

    /// Whether the arguments at `brackets` are shallow enough for syn.
    fn can_parse(&self, brackets: proc_macro2::Span) -> bool {
        self.code.get(brackets.byte_range()).is_some_and(|code| check_nesting(code, 0).is_ok())
    }

    fn unknown_syntax(&mut self, tokens: &TokenStream) {
        if !std::mem::replace(&mut self.context.in_unknown_macro, true) {
            self.possible_uses(tokens.clone());
        }
    }

    /// Records each name that is no field, method, macro or path segment.
    fn possible_uses(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().gather();
        for (at, token) in tokens.iter().enumerate() {
            let near = |distance, mark| is_mark(tokens.get(at.wrapping_add_signed(distance)), mark);
            match token {
                TokenTree::Group(group) => self.possible_uses(group.stream()),
                TokenTree::Literal(it) => self.format_string(&syn::Lit::new(it.clone())),
                TokenTree::Ident(it) if near(-1, ':') && near(-2, ':') => {
                    self.facts.path_ends.push(name_of(it));
                }
                TokenTree::Ident(it) if near(1, '!') && !near(2, '=') => {
                    self.facts.macros.push(name_of(it));
                }
                TokenTree::Ident(_) if near(-1, '.') && !near(-2, '.') || near(-1, '\'') => {}
                TokenTree::Ident(_) if near(1, ':') && near(2, ':') => {}
                TokenTree::Ident(it) => self.use_name(name_of(it), it.span(), Role::MacroToken),
                TokenTree::Punct(_) => {}
            }
        }
    }

    fn format_string(&mut self, literal: &syn::Lit) {
        if let syn::Lit::Str(text) = literal {
            for name in captured_names(&text.value()) {
                self.use_name(name.to_owned(), text.span(), Role::Value);
            }
        }
    }

    /// Walks the arguments of `matches!`, and tells whether they had its form.
    fn matches_arguments(&mut self, call: &syn::Macro) -> bool {
        let parser = |input: ParseStream<'_>| {
            let tested: Expr = input.parse()?;
            input.parse::<Token![,]>()?;
            let pattern = syn::Pat::parse_multi_with_leading_vert(input)?;
            Ok((tested, pattern, input.parse::<TokenStream>()?))
        };
        let Ok((tested, pattern, guard)) = parser.parse2(call.tokens.clone()) else {
            return false;
        };
        self.visit_expr(&tested);
        self.pattern(&pattern, Some(&tested));
        self.arguments(guard.into_iter().skip(1).gather(), false);
        true
    }

    /// With `may_format`, strings may capture names, and `name = value` is a named argument.
    fn arguments(&mut self, tokens: TokenStream, may_format: bool) {
        let parts = parts(tokens);
        let mut named_arguments = Vec::new();
        for (at, part) in parts.iter().enumerate() {
            match part {
                Part::Statement(Stmt::Expr(Expr::Assign(it), _)) if may_format => {
                    if let Expr::Path(name) = &*it.left {
                        named_arguments.add_all(name.path.get_ident());
                    }
                    self.visit_expr(&it.right);
                }
                Part::Statement(statement) => self.visit_stmt(statement),
                Part::Token(TokenTree::Group(group)) => {
                    self.scoped(&mut |walk| walk.arguments(group.stream(), false));
                }
                Part::Token(TokenTree::Ident(it)) if it == "return" => {
                    let has_value = match parts.get(at + 1) {
                        Some(Part::Token(next)) => {
                            !is_mark(Some(next), ',') && !is_mark(Some(next), ';')
                        }
                        next => next.is_some(),
                    };
                    if !self.context.in_inner_function {
                        self.returns.push(Return { keyword: self.span(it.span()), has_value });
                    }
                }
                Part::Token(TokenTree::Ident(it)) => {
                    self.use_name(name_of(it), it.span(), Role::MacroToken);
                }
                Part::Token(token) => self.may_fail |= is_mark(Some(token), '?'),
            }
        }
        for name in named_arguments {
            self.bind(name, BindingKind::Variable);
        }
        for part in parts.iter().filter(|_| may_format) {
            if let Part::Statement(Stmt::Expr(Expr::Lit(it), _)) = part {
                self.format_string(&it.lit);
            }
        }
    }
}

/// Cuts `tokens` into statements, expressions and the tokens between them.
fn parts(tokens: TokenStream) -> Vec<Part> {
    let mut parts = Vec::new();
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let mut ahead = input.fork();
            let mut parsed = ahead.parse::<Stmt>();
            if parsed.is_err() {
                ahead = input.fork();
                parsed = ahead.parse().map(|expr| Stmt::Expr(expr, None));
            }
            if let Ok(statement) = parsed {
                input.advance_to(&ahead);
                parts.push(Part::Statement(statement));
                continue;
            }
            // Trying again at each token that the failed attempt read would take quadratic time.
            parts.push(Part::Token(input.parse()?));
            while input.cursor() < ahead.cursor() {
                parts.push(Part::Token(input.parse()?));
            }
        }
        Ok(())
    };
    // syn objects afterwards to tokens left over in some brackets. The parts are good all the same.
    let _ = parser.parse2(tokens);
    parts
}

/// A macro's body with a plain name for each `$name`, and one round of each `$(…)*`.
fn without_metavariables(body: TokenStream) -> TokenStream {
    let mut plain = Vec::new();
    let mut tokens = body.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(group) => {
                let mut inner =
                    Group::new(group.delimiter(), without_metavariables(group.stream()));
                inner.set_span(group.span());
                plain.push(inner.into());
            }
            TokenTree::Punct(mark) if mark.as_char() == '$' => match tokens.next() {
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                    plain.add_all(without_metavariables(group.stream()));
                    tokens.find(|it| ['*', '+', '?'].iter().any(|&mark| is_mark(Some(it), mark)));
                }
                Some(name) => plain.push(Ident::new("yy_metavariable", name.span()).into()),
                None => {}
            },
            // In `=$x`, the `=` is no longer joined to another mark.
            TokenTree::Punct(mark) if is_mark(tokens.peek(), '$') => {
                plain.push(proc_macro2::Punct::new(mark.as_char(), Spacing::Alone).into());
            }
            other => plain.push(other),
        }
    }
    plain.into_iter().gather()
}
