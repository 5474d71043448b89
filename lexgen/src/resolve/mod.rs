//! Stage 2: the names in a [`File`] are bound, and its Rust is checked.
//!
//! Afterwards each definition and start condition knows where it is declared and where it is used,
//! each rule knows the conditions in which it is active, and each action has its facts. A name that
//! cannot be bound is reported and left out, so a broken spec still gives all the rest.

mod c_idioms;
mod code;
mod conditions;
mod definitions;
mod dropped;
mod handle;
mod literals;
mod options;
mod types;

pub(crate) use c_idioms::blame_c;
pub use code::{ActionCode, ConditionInScope};
use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec, SourceFile, Span,
    code::Language,
    collections::{Gather, Set},
    index,
    yields::Yield,
};
pub use types::UserTypes;

use crate::{
    grammar::GrammarTokens,
    spec::{Condition, ConditionId, Options, RuleId, Unit},
    syntax::{File, RuleAction},
};

index! {
    /// A definition, counted from 0 in the order of the spec.
    pub struct DefinitionId;
}

/// What [`resolve`] makes of a file.
#[derive(Debug, Default)]
pub struct Resolved {
    pub options: Options,
    pub types: UserTypes,
    /// The tokens of the grammar that `%grammar` names.
    pub grammar: Option<GrammarTokens>,
    pub definitions: IndexVec<DefinitionId, Definition>,
    pub conditions: IndexVec<ConditionId, Condition>,
    pub rules: IndexVec<RuleId, ResolvedRule>,
    /// The code outside actions: `%{ %}`, `%top`, indented lines and the last section.
    pub items: Vec<Span>,
    /// Whether the code was checked, which only Rust is, and has no errors.
    pub has_valid_code: bool,
    /// Whether the declarations and the names in rules have no errors, whatever the code has.
    pub has_valid_names: bool,
    /// Whether the code has `REJECT` or `yy.reject()`, which gives a turn to the rules that lost.
    pub rejects: bool,
    /// The conditions that some code names, also by a path as in `Condition::A`. `None` if faulty
    /// code makes that unknown.
    pub named_in_code: Option<Set<ConditionId>>,
}

/// A named pattern. It is parsed where it is used, under the flags that hold there.
#[derive(Debug)]
pub struct Definition {
    pub name: Span,
    /// The pattern, with the comment after it.
    pub body: Span,
    /// The name in each `{NAME}` that refers to it.
    pub uses: Vec<Span>,
    /// Whether a rule uses it, itself or through other definitions.
    pub is_reachable: bool,
}

#[derive(Debug)]
pub struct ResolvedRule {
    /// The pattern or `<<EOF>>`, without the conditions.
    pub span: Span,
    pub is_end_of_input: bool,
    /// Whether the rule names its conditions, itself or by its scopes.
    pub names_conditions: bool,
    /// The conditions in which the rule is active, sorted.
    pub conditions: Vec<ConditionId>,
    pub action: RuleAction,
    /// The rule's own action, if that is valid Rust.
    pub code: Option<ActionCode>,
    /// The text of the rule, if `<<LITERALS>>` stands for it. An empty one matches nothing.
    pub literal: Option<String>,
    /// The tokens that its action can yield. They are worked out only for a spec with `%grammar`.
    pub yields: Vec<Yield>,
}

/// Binds the names in `file`. Patterns match by `unit`, unless the spec chooses otherwise.
pub fn resolve(source: &SourceFile, file: &File, unit: Unit) -> (Resolved, Diagnostics) {
    flm_gencore::rust::with_deep_stack(|| {
        let resolved = Resolved::default();
        let diagnostics = Diagnostics::new(source);
        let mut resolver = Resolver { source, file, resolved, diagnostics };
        resolver.options(unit);
        resolver.types();
        resolver.definitions();
        resolver.conditions_and_rules();
        resolver.grammar();
        resolver.resolved.has_valid_names = !resolver.diagnostics.has_errors();
        resolver.resolved.items = file.outer_code().chain(file.local_code()).gather();
        match file.language {
            Language::Rust => resolver.rust_code(),
            Language::C => resolver.c_code(),
        }
        resolver.expand_literals();
        (resolver.resolved, resolver.diagnostics)
    })
}

struct Resolver<'a> {
    source: &'a SourceFile,
    file: &'a File,
    resolved: Resolved,
    diagnostics: Diagnostics,
}

fn twice(what: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error(format!("{what} twice")).at(again, "").at(first, "first here")
}
