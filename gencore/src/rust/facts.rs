//! What a fragment of Rust does with names, kept as data once its syntax tree is gone.

use crate::Span;

/// The names, macros and discarded values of one fragment. All spans are offsets in the spec.
///
/// Where the syntax cannot tell, as in the arguments of a user's macro, the answers err on the
/// side of "it may".
#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub(super) uses: Vec<NameUse>,
    pub(super) bindings: Vec<Binding>,
    /// The last segment of each path that has several: `B` for `a::B`.
    pub(super) path_ends: Vec<String>,
    pub(super) macros: Vec<String>,
    pub(super) discarded: Vec<Discarded>,
    pub(super) has_glob_import: bool,
}

/// One place where a name stands for a variable, a constant or a function.
#[derive(Clone, Debug)]
pub struct NameUse {
    /// The name, without `r#`.
    pub name: String,
    /// The name itself, or the whole format string that holds it.
    pub span: Span,
    pub role: Role,
    /// The index in [`Facts::bindings`] of what it refers to. A *free* name has none.
    pub binding: Option<usize>,
}

/// What the code does with a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Role {
    /// `name.method(…)`, a call that ends at the offset `end`.
    Receiver { method: String, end: usize },
    /// `name(…)`.
    Callee { arguments: usize },
    /// The only argument of `Type::function(name)`.
    FunctionArgument { function: String },
    /// The only argument of `receiver.method(name)`.
    MethodArgument { method: String },
    /// `name;`.
    Statement,
    /// A capitalised name in a pattern that can fail, which by convention is a constant.
    Pattern,
    /// A token in the arguments of a macro whose syntax is unknown.
    MacroToken,
    /// Any other use.
    Value,
}

/// A name that the fragment gives a meaning itself.
#[derive(Clone, Debug)]
pub struct Binding {
    pub name: String,
    pub span: Span,
    pub kind: BindingKind,
}

/// How a name is bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BindingKind {
    /// By an item or an import.
    Item,
    /// By a pattern in which it can only be a variable.
    Variable,
    /// By a pattern that can fail, where it would test for a constant of that name if one existed.
    /// `tested_method` is `m` if the pattern is matched against `x.m(…)`.
    VariableOrConstant { tested_method: Option<String> },
}

/// A literal, path, call or struct whose value a `;` throws away.
#[derive(Clone, Debug)]
pub struct Discarded {
    /// The segments of its path. A literal has none.
    pub path: Vec<String>,
    pub span: Span,
    pub semicolon: Span,
}

impl Facts {
    /// Whether the code uses a variable `name` that it does not bind itself.
    pub fn uses(&self, name: &str) -> bool {
        self.uses_of(name).next().is_some()
    }

    /// The free uses of `name`, which may have `r#`.
    pub fn uses_of(&self, name: &str) -> impl Iterator<Item = &NameUse> {
        let name = name.trim_start_matches("r#");
        self.free_names().filter(move |it| it.name == name)
    }

    /// For each call `handle.method(…)`, the span of `handle` and the offset at which the call ends.
    pub fn calls(&self, handle: &str, method: &str) -> impl Iterator<Item = (Span, usize)> {
        self.uses_of(handle).filter_map(move |it| match &it.role {
            Role::Receiver { method: called, end } if called == method => Some((it.span, *end)),
            _ => None,
        })
    }

    /// Whether the code calls `handle.method(…)`, or lets `handle` escape to code that might.
    pub fn may_call(&self, handle: &str, method: &str) -> bool {
        self.uses_of(handle).any(|it| match &it.role {
            Role::Receiver { method: called, .. } => called == method,
            _ => true,
        })
    }

    /// Whether the code does anything with `handle` other than call its methods.
    pub fn escapes(&self, handle: &str) -> bool {
        self.uses_of(handle).any(|it| !matches!(it.role, Role::Receiver { .. }))
    }

    /// Whether the code invokes a macro with this name, by any path.
    pub fn invokes(&self, macro_name: &str) -> bool {
        self.macros.iter().any(|it| it == macro_name)
    }

    /// The uses of names that the code does not bind, from left to right. Fields, methods and the
    /// segments of longer paths are not among them.
    pub fn free_names(&self) -> impl Iterator<Item = &NameUse> {
        self.uses.iter().filter(|it| it.binding.is_none())
    }

    /// Every name that the code binds, in any scope.
    pub fn bindings(&self) -> &[Binding] {
        &self.bindings
    }

    /// The uses of the binding with this index in [`Self::bindings`].
    pub fn uses_of_binding(&self, index: usize) -> impl Iterator<Item = &NameUse> {
        self.uses.iter().filter(move |it| it.binding == Some(index))
    }

    /// Whether an item or an import has this name.
    pub fn defines(&self, name: &str) -> bool {
        self.bindings.iter().any(|it| it.kind == BindingKind::Item && it.name == name)
    }

    /// The last segment of each path that has several: `B` for `a::B`.
    pub fn path_ends(&self) -> &[String] {
        &self.path_ends
    }

    /// Whether a `use …::*` brings in names that cannot be seen.
    pub fn has_glob_import(&self) -> bool {
        self.has_glob_import
    }

    /// The values that are built and then thrown away by a `;`.
    pub fn discarded(&self) -> &[Discarded] {
        &self.discarded
    }
}
