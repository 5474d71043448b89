//! Binds the references in the actions, and parses the Rust ones.
//!
//! rustc knows no `$1`, so each reference becomes a variable. The variable is as wide as the
//! reference, which keeps rustc's columns those of the spec.

use flm_gencore::{
    Diagnostic, IndexVec, SourceFile, Span,
    code::Language,
    collections::{Gather, Set},
    rust,
};

use super::{
    Aspect, Binding, Definition, DefinitionId, Place, Reference, Resolver, Role, RuleAction,
    Soundness, TermKind, references, scope::ActionScope,
};

/// An action that is valid Rust.
#[derive(Clone, Debug)]
pub(crate) struct Body {
    pub rust: rust::CheckedAction,
    /// The variable for each of the action's references. Those that mean one thing share it.
    pub variables: Vec<String>,
}

/// The action `{$1}`, for a rule at `offset` that has none.
pub(crate) fn first_value(offset: usize) -> RuleAction {
    let code = Span::new(offset, offset);
    let first = Reference { aspect: Aspect::Value, place: Place::Own(0), tag: None, span: code };
    let rust = rust::check_action("{_1}", offset, None).expect("this is Rust");
    RuleAction {
        code,
        references: vec![first],
        body: Some(Body { rust, variables: vec!["_1".into()] }),
        statements: None,
    }
}

impl Resolver<'_> {
    /// Parses the prologues and the epilogue, if they are Rust.
    pub(super) fn items(&mut self) -> Vec<rust::Facts> {
        let rust_code = self.spec.code.iter().filter(|_| self.language == Language::Rust);
        let checked = rust_code.map(|&code| rust::check_items(self.source.slice(code), code.start));
        checked.filter_map(|items| self.diagnostics.report(items)).gather()
    }

    pub(super) fn resolve_actions(&mut self, definitions: &mut IndexVec<DefinitionId, Definition>) {
        let source = self.source;
        for (resolved, definition) in definitions.iter_mut().zip(&self.spec.definitions) {
            for (own, alternative) in resolved.alternatives.iter_mut().zip(&definition.alternatives)
            {
                if own.soundness == Soundness::Garbled {
                    continue;
                }
                let scope = |mid_rule| ActionScope { source, definition, alternative, mid_rule };
                for (at, element) in own.elements.iter_mut().enumerate() {
                    if let TermKind::Action { action, ty } = &mut element.term.kind {
                        self.action(action, &scope(Some(at)));
                        let mut results =
                            action.references.iter().filter(|it| it.place == Place::Result);
                        *ty = ty.or_else(|| results.find_map(|reference| reference.tag));
                    }
                }
                if let Some(action) = &mut own.action {
                    self.action(action, &scope(None));
                }
            }
        }
    }

    fn action(&mut self, action: &mut RuleAction, scope: &ActionScope) {
        let is_rust = self.language == Language::Rust;
        let mut is_bound = true;
        for found in references::find(self.source, action.code, |name| scope.knows(name)) {
            let references::WrittenReference { aspect, target, tag, span } = found;
            match scope.place(target, span) {
                Ok((place, name)) => {
                    action.references.push(Reference { aspect, place, tag, span });
                    if let Some(name) = name {
                        self.mention(span, Binding::Local(name), Role::Use);
                    }
                }
                Err(error) if is_rust => {
                    self.diagnostics.push(error);
                    is_bound = false;
                }
                Err(_) => {}
            }
        }
        if is_rust && is_bound {
            action.body = self.diagnostics.report(body(self.source, action));
        }
    }
}

pub(super) fn body(source: &SourceFile, action: &RuleAction) -> Result<Body, Diagnostic> {
    let code = source.slice(action.code);
    // Words in strings count too, since a format string may name a variable.
    let mut taken: Set<String> =
        code.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned).gather();
    let mut variables: Vec<String> = Vec::new();
    let mut renamed = String::new();
    let mut copied = action.code.start;
    for (index, reference) in action.references.iter().enumerate() {
        let written = source.slice(reference.span);
        let means_the_same =
            |other: &Reference| (other.aspect, other.place) == (reference.aspect, reference.place);
        let variable = match action.references[..index].iter().position(means_the_same) {
            Some(earlier) => variables[earlier].clone(),
            None => fresh_variable(written, reference.aspect, &mut taken),
        };
        let width = written.chars().count();
        renamed += &format!("{}{variable:width$}", &source.text()[copied..reference.span.start]);
        copied = reference.span.end;
        variables.push(variable);
    }
    renamed += &source.text()[copied..action.code.end];
    Ok(Body { rust: rust::check_action(&renamed, action.code.start, None)?, variables })
}

/// `$1` becomes `_1` and `@1` becomes `s1`, unless these are taken.
fn fresh_variable(written: &str, aspect: Aspect, taken: &mut Set<String>) -> String {
    let tail = written[1..].replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let heads = match aspect {
        Aspect::Value => "_vwxyz",
        Aspect::Span => "slpqjk",
    };
    let same_width = heads.chars().map(|head| format!("{head}{tail}"));
    let wider = (0..).map(|serial| format!("yy{serial}_{tail}"));
    let mut valid =
        same_width.chain(wider).filter(|it| it.starts_with('_') || rust::is_identifier(it));
    valid.find(|name| taken.insert(name.clone())).expect("there are endlessly many names")
}
