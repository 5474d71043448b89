//! The one walk over a fragment's syntax tree. It resolves names by Rust's rules of scope, and
//! finds the ways out of the fragment.

use proc_macro2::Ident;
use syn::{Expr, Stmt, visit, visit::Visit};

use super::{
    facts::{Binding, BindingKind, Facts, NameUse, Role},
    macros::LocalMacro,
};
use crate::{
    Span,
    collections::{Collection, Map, MergeSort},
};

/// A `return` that leaves the fragment itself, and not a closure or function in it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Return {
    pub keyword: Span,
    pub has_value: bool,
}

/// What surrounds the code that is being walked.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// A closure, an async block or an item, which `return` and `?` do not leave.
    pub in_inner_function: bool,
    pub in_macro: bool,
    /// A macro whose tokens have all been recorded as possible uses.
    pub in_unknown_macro: bool,
}

#[derive(Default)]
pub(super) struct Walk<'a> {
    pub code: &'a str,
    pub offset: usize,
    pub facts: Facts,
    pub returns: Vec<Return>,
    pub may_fail: bool,
    pub local_macros: Vec<LocalMacro>,
    pub context: Context,
    /// For each name, the indices of its bindings that are in scope, the innermost last.
    visible: Map<String, Vec<usize>>,
    /// The indices of all bindings in scope, in the order in which they were made.
    scope: Vec<usize>,
}

/// An identifier without its `r#`.
pub(super) fn name_of(ident: &Ident) -> String {
    let name = ident.to_string();
    name.strip_prefix("r#").map(str::to_owned).unwrap_or(name)
}

fn lone_name(expr: &Expr) -> Option<&Ident> {
    match expr {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

impl<'a> Walk<'a> {
    pub fn new(code: &'a str, offset: usize) -> Self {
        Self { code, offset, ..Self::default() }
    }

    pub fn into_facts(mut self) -> Facts {
        self.facts.uses.merge_sort_by_key(|it| it.span.start);
        self.facts
    }

    pub fn span(&self, span: proc_macro2::Span) -> Span {
        let range = span.byte_range();
        Span::new(self.offset + range.start, self.offset + range.end)
    }

    pub fn use_name(&mut self, name: String, span: proc_macro2::Span, role: Role) {
        let binding = self.visible.get(&name).and_then(|indices| indices.last().copied());
        self.facts.uses.push(NameUse { name, span: self.span(span), role, binding });
    }

    pub fn bind(&mut self, ident: &Ident, kind: BindingKind) {
        let index = self.facts.bindings.len();
        let name = name_of(ident);
        self.visible.entry(name.clone()).or_default().push(index);
        self.scope.push(index);
        self.facts.bindings.push(Binding { name, span: self.span(ident.span()), kind });
    }

    /// Runs `walk`, and then forgets the names that it bound and the context that it set.
    pub fn scoped(&mut self, walk: &mut dyn FnMut(&mut Self)) {
        let outer_bindings = self.scope.len();
        let outer_context = self.context;
        walk(self);
        self.context = outer_context;
        for index in self.scope.split_off(outer_bindings) {
            self.visible.get_mut(&self.facts.bindings[index].name).and_then(Vec::pop);
        }
    }

    pub fn statements(&mut self, statements: &[Stmt]) {
        // An item is visible in its whole block, also before it.
        for statement in statements {
            if let Stmt::Item(item) = statement {
                self.declare(item);
            }
        }
        for statement in statements {
            self.visit_stmt(statement);
        }
    }

    /// Walks `expr`, which has this role if it is a name.
    fn operand(&mut self, expr: &Expr, role: Role) {
        match lone_name(expr) {
            Some(ident) => self.use_name(name_of(ident), ident.span(), role),
            None => self.visit_expr(expr),
        }
    }
}

impl<'ast> Visit<'ast> for Walk<'_> {
    fn visit_block(&mut self, block: &'ast syn::Block) {
        self.scoped(&mut |walk| walk.statements(&block.stmts));
    }

    fn visit_stmt(&mut self, statement: &'ast Stmt) {
        match statement {
            // In a macro, `;` may be a separator, as in `vec![x; 3]`.
            Stmt::Expr(expr, Some(semicolon)) if !self.context.in_macro => {
                self.discard(expr, self.span(semicolon.span));
                self.operand(expr, Role::Statement);
            }
            _ => visit::visit_stmt(self, statement),
        }
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        let mut tested = None;
        if let Some(init) = &local.init {
            self.visit_expr(&init.expr);
            if let Some((_, otherwise)) = &init.diverge {
                self.visit_expr(otherwise);
                tested = Some(&*init.expr);
            }
        }
        self.pattern(&local.pat, tested);
    }

    fn visit_expr_let(&mut self, test: &'ast syn::ExprLet) {
        self.visit_expr(&test.expr);
        self.pattern(&test.pat, Some(&test.expr));
    }

    fn visit_expr_if(&mut self, branch: &'ast syn::ExprIf) {
        self.scoped(&mut |walk| {
            walk.visit_expr(&branch.cond);
            walk.visit_block(&branch.then_branch);
        });
        if let Some((_, otherwise)) = &branch.else_branch {
            self.visit_expr(otherwise);
        }
    }

    fn visit_expr_while(&mut self, repeat: &'ast syn::ExprWhile) {
        self.scoped(&mut |walk| visit::visit_expr_while(walk, repeat));
    }

    fn visit_expr_for_loop(&mut self, repeat: &'ast syn::ExprForLoop) {
        self.visit_expr(&repeat.expr);
        self.scoped(&mut |walk| {
            walk.pattern(&repeat.pat, None);
            walk.visit_block(&repeat.body);
        });
    }

    fn visit_expr_match(&mut self, choice: &'ast syn::ExprMatch) {
        self.visit_expr(&choice.expr);
        for arm in &choice.arms {
            self.scoped(&mut |walk| {
                walk.pattern(&arm.pat, Some(&choice.expr));
                walk.visit_expr(&arm.body);
            });
        }
    }

    /// The parameters of closures and functions come here.
    fn visit_pat(&mut self, pattern: &'ast syn::Pat) {
        self.pattern(pattern, None);
    }

    fn visit_expr_closure(&mut self, closure: &'ast syn::ExprClosure) {
        self.scoped(&mut |walk| {
            walk.context.in_inner_function = true;
            visit::visit_expr_closure(walk, closure);
        });
    }

    fn visit_expr_async(&mut self, block: &'ast syn::ExprAsync) {
        self.scoped(&mut |walk| {
            walk.context.in_inner_function = true;
            walk.visit_block(&block.block);
        });
    }

    fn visit_item(&mut self, item: &'ast syn::Item) {
        if let syn::Item::Macro(syn::ItemMacro { ident: Some(name), mac, .. }) = item {
            return self.macro_definition(name, mac);
        }
        self.scoped(&mut |walk| {
            walk.context.in_inner_function = true;
            visit::visit_item(walk, item);
        });
    }

    fn visit_impl_item(&mut self, item: &'ast syn::ImplItem) {
        self.scoped(&mut |walk| visit::visit_impl_item(walk, item));
    }

    fn visit_expr_path(&mut self, expr: &'ast syn::ExprPath) {
        match expr.path.segments.last() {
            Some(last) if expr.path.segments.len() == 1 && expr.qself.is_none() => {
                self.use_name(name_of(&last.ident), last.ident.span(), Role::Value);
            }
            last => self.facts.path_ends.add_all(last.map(|it| name_of(&it.ident))),
        }
        visit::visit_expr_path(self, expr);
    }

    fn visit_expr_call(&mut self, call: &'ast syn::ExprCall) {
        self.operand(&call.func, Role::Callee { arguments: call.args.len() });
        let role = match &*call.func {
            Expr::Path(it) if call.args.len() == 1 && it.path.segments.len() > 1 => {
                let function = name_of(&it.path.segments[it.path.segments.len() - 1].ident);
                Role::FunctionArgument { function }
            }
            _ => Role::Value,
        };
        for argument in &call.args {
            self.operand(argument, role.clone());
        }
    }

    fn visit_expr_method_call(&mut self, call: &'ast syn::ExprMethodCall) {
        let method = name_of(&call.method);
        let end = self.span(call.paren_token.span.close()).end;
        self.operand(&call.receiver, Role::Receiver { method: method.clone(), end });
        let role = if call.args.len() == 1 { Role::MethodArgument { method } } else { Role::Value };
        for argument in &call.args {
            self.operand(argument, role.clone());
        }
    }

    fn visit_expr_return(&mut self, exit: &'ast syn::ExprReturn) {
        // A macro that says `return Err(…)`, as `bail!` does, fails the action like a `?`.
        let fails = self.context.in_macro
            && matches!(exit.expr.as_deref(), Some(Expr::Call(call))
                if lone_name(&call.func).is_some_and(|name| name == "Err"));
        if !self.context.in_inner_function && !fails {
            let keyword = self.span(exit.return_token.span);
            self.returns.push(Return { keyword, has_value: exit.expr.is_some() });
        }
        visit::visit_expr_return(self, exit);
    }

    fn visit_expr_try(&mut self, exit: &'ast syn::ExprTry) {
        self.may_fail |= !self.context.in_inner_function;
        visit::visit_expr_try(self, exit);
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        self.macro_call(call);
    }

    fn visit_attribute(&mut self, _: &'ast syn::Attribute) {}
}
