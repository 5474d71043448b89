//! Binds the symbols of `%syn` and `%inh`, and cuts each block into equations and checks.
//!
//! Whether a symbol has an attribute is left to lowering, which knows what a parameter stands for.

use flm_gencore::{
    Diagnostic, IndexVec, Span,
    code::Language,
    collections::Gather,
    rust::{self, StatementForm},
};

use super::{
    Access, Aspect, Binding, Definition, DefinitionId, Head, Place, Resolver, Role, Soundness,
    Statement, references, scope::ActionScope,
};
use crate::{grammar::Symbol, read::Name};

impl Resolver<'_> {
    /// Resolves the blocks of an attribute grammar, and returns the owners of each declaration.
    pub(super) fn attributes(
        &mut self,
        definitions: &mut IndexVec<DefinitionId, Definition>,
    ) -> Vec<Vec<(Head, Span)>> {
        let Self { source, spec, .. } = *self;
        let mut owners = Vec::new();
        for declaration in &spec.attributes {
            self.mention_attribute(declaration.name, Role::Definition);
            owners.push(declaration.symbols.iter().map(|it| (self.owner(it), it.span)).gather());
        }
        if owners.is_empty() || self.language != Language::Rust {
            return owners;
        }
        for (resolved, definition) in definitions.iter_mut().zip(&spec.definitions) {
            for (own, alternative) in resolved.alternatives.iter_mut().zip(&definition.alternatives)
            {
                if own.soundness == Soundness::Garbled {
                    continue;
                }
                if let Some((_, misplaced)) =
                    own.actions().find(|(position, _)| position.is_some() || definition.is_inline)
                {
                    self.diagnostics.push(misplaced_block(misplaced.code, definition.is_inline));
                } else if let Some(action) = &mut own.action {
                    let scope = ActionScope { source, definition, alternative, mid_rule: None };
                    let statements = self.statements(action.code, &scope);
                    action.statements = self.diagnostics.report(statements);
                }
            }
        }
        owners
    }

    fn owner(&mut self, name: &Name) -> Head {
        if let Some(template) = self.template(name) {
            self.mention(name.span, Binding::Template(template), Role::Use);
            return Head::Template(template);
        }
        match self.table.find(name) {
            Some(symbol @ Symbol::Nonterm(id)) => {
                self.mention(name.span, Binding::Symbol(symbol), Role::Use);
                return Head::Plain(id);
            }
            Some(Symbol::Term(_)) => self.diagnostics.push(
                Diagnostic::error(format!("the token `{}` cannot have attributes", name.spelling))
                    .at(name.span, "")
                    .with_help("an equation can read its text, as in `$1.text`"),
            ),
            None => self.table.report_undefined(name, self.diagnostics),
        }
        Head::Unbound
    }

    fn mention_attribute(&mut self, span: Span, role: Role) {
        let mut declared = self.spec.attributes.iter().map(|it| it.name);
        if let Some(first) = declared.find(|&it| self.source.slice(it) == self.source.slice(span)) {
            self.mention(span, Binding::Local(first), role);
        }
    }

    fn statements(
        &mut self,
        block: Span,
        scope: &ActionScope,
    ) -> Result<Vec<Statement>, Diagnostic> {
        let inside = Span::new(block.start + 1, block.end - 1);
        let mut code = self.source.slice(inside).to_owned();
        let mut accesses = Vec::new();
        for reference in references::find(self.source, block, |name| scope.knows(name)) {
            let access = self.access(&reference, scope)?;
            // Any name of the same length will do for finding the statements.
            let Span { start, end } = access.span;
            code.replace_range(start - inside.start..end - inside.start, &"y".repeat(end - start));
            accesses.push(access);
        }
        let mut statements = Vec::new();
        for rust::Statement { span, form } in rust::statements(&code, inside.start)? {
            let first = accesses.iter().find(|it| it.span.start == span.start);
            let (target, code) = match (form, first) {
                (StatementForm::Assignment { value }, Some(&target)) => (Some(target), value),
                (StatementForm::Declaration, _) => return Err(lone_declaration(span)),
                _ => (None, span),
            };
            let is_inside = |access: &Access| code.range().contains(&access.span.start);
            let accesses: Vec<Access> = accesses.iter().copied().filter(is_inside).gather();
            self.refuse_assignments(&accesses)?;
            statements.push(Statement { span, target, code, accesses });
        }
        Ok(statements)
    }

    fn access(
        &mut self,
        reference: &references::WrittenReference,
        scope: &ActionScope,
    ) -> Result<Access, Diagnostic> {
        let span = reference.span;
        let written = self.source.slice(span);
        let (place, name) = scope.place(reference.target, span)?;
        if let Some(name) = name {
            self.mention(span, Binding::Local(name), Role::Use);
        }
        let position = match place {
            Place::Result => None,
            Place::Own(at) => Some(at),
            Place::Below(_) => {
                return Err(Diagnostic::error(format!("`{written}` lies outside this rule"))
                    .at(span, "")
                    .with_help("pass the value down as an inherited attribute"));
            }
        };
        if reference.aspect == Aspect::Span {
            return Ok(Access { position, attribute: None, span });
        }
        let rest = self.source.text()[span.end..].strip_prefix('.').unwrap_or_default();
        let length = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        if length == 0 {
            return Err(Diagnostic::error(format!("`{written}` needs the name of an attribute"))
                .at(span, "in an attribute grammar a symbol has no value of its own")
                .with_help(format!("write `{written}.name`, or `{written}.text` for its text")));
        }
        let attribute = Span::new(span.end + 1, span.end + 1 + length);
        self.mention_attribute(attribute, Role::Use);
        Ok(Access { position, attribute: Some(attribute), span: span.to(attribute) })
    }

    /// An equation under an `if` or a `match` would leave its attribute without a value on some paths.
    fn refuse_assignments(&self, accesses: &[Access]) -> Result<(), Diagnostic> {
        for access in accesses {
            let mut after = self.source.text()[access.span.end..].trim_start().chars();
            if after.next() == Some('=') && !matches!(after.next(), Some('=' | '>')) {
                let written = self.source.slice(access.span);
                return Err(Diagnostic::error("an equation cannot stand inside another statement")
                    .at(access.span, "")
                    .with_help(format!(
                        "turn it around: `{written} = if … {{ … }} else {{ … }};`"
                    )));
            }
        }
        Ok(())
    }
}

fn lone_declaration(span: Span) -> Diagnostic {
    Diagnostic::error("nothing can see this declaration")
        .at(span, "the statements of a block run in any order, each by itself")
        .with_help("move it into a block on the right side of an equation, or make it an attribute")
}

fn misplaced_block(code: Span, is_inline: bool) -> Diagnostic {
    if is_inline {
        Diagnostic::error("an `%inline` rule makes no node, so it has no equations")
            .at(code, "")
            .with_help("remove `%inline`")
    } else {
        Diagnostic::error("an attribute grammar has no mid-rule actions")
            .at(code, "")
            .with_help("move its statements to the block at the end; their order does not matter")
    }
}
