//! Binds the symbols on the right sides of the rules.

use flm_gencore::{Diagnostic, Span, collections::Gather};

use super::{
    Alternative, Binding, Definition, Element, Head, Resolver, Role, RuleAction, Soundness, Term,
    TermKind,
};
use crate::{
    grammar::Symbol,
    read::{self, Name, Spelling},
};

/// The alternative that is being resolved.
pub(super) struct Within<'a> {
    pub parameters: &'a [Name],
    pub soundness: Soundness,
}

impl Within<'_> {
    pub fn parameter(&self, name: &Name) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.spelling == name.spelling)
    }

    fn doubt(&mut self) {
        self.soundness = self.soundness.min(Soundness::Doubtful);
    }
}

impl Resolver<'_> {
    pub(super) fn definition(
        &mut self,
        written: &read::WrittenDefinition,
        head: Head,
    ) -> Definition {
        let name = written.name.span;
        match head {
            Head::Plain(id) => {
                self.mention(name, Binding::Symbol(Symbol::Nonterm(id)), Role::Definition);
            }
            Head::Template(id) => self.mention(name, Binding::Template(id), Role::Definition),
            Head::Unbound => {}
        }
        let parameters: Vec<Span> = written.parameters.iter().map(|name| name.span).gather();
        for &local in parameters.iter().chain(&written.label) {
            self.mention(local, Binding::Local(local), Role::Definition);
        }
        let alternatives =
            written.alternatives.iter().map(|it| self.alternative(it, written)).gather();
        let read::WrittenDefinition { label, ty, is_inline, .. } = *written;
        Definition { head, name, parameters, label, ty, is_inline, alternatives }
    }

    fn alternative(
        &mut self,
        written: &read::WrittenAlternative,
        of: &read::WrittenDefinition,
    ) -> Alternative {
        let soundness = if written.is_garbled { Soundness::Garbled } else { Soundness::Sound };
        let mut within = Within { parameters: &of.parameters, soundness };
        if self.table.is_in_skipped_text(&of.name) {
            within.doubt();
        }
        let mut elements = Vec::with_capacity(written.elements.len());
        for read::WrittenElement { term, label } in &written.elements {
            elements.push(Element { term: self.term(term, &mut within), label: *label });
            if let Some(label) = *label {
                self.mention(label, Binding::Local(label), Role::Definition);
            }
        }
        let precedence = written.precedence.as_ref().map(|name| self.precedence(name, &mut within));
        Alternative {
            elements,
            action: written.action.map(unread),
            precedence,
            label: written.label,
            span: written.span,
            soundness: within.soundness,
        }
    }

    /// The operand of `%prec`. As in bison, it may declare a token.
    fn precedence(&mut self, name: &Name, within: &mut Within) -> Term {
        let kind = self.parameter(name, within).unwrap_or_else(|| {
            let is_new = self.table.find(name).is_none();
            if is_new && (self.is_unused || self.table.is_in_skipped_text(name)) {
                return TermKind::Unbound;
            }
            let Some(token) = self.table.precedence_token(name, self.diagnostics) else {
                return TermKind::Unbound;
            };
            self.mention(name.span, Binding::Symbol(Symbol::Term(token)), Role::Use);
            TermKind::Symbol(Symbol::Term(token))
        });
        if matches!(kind, TermKind::Unbound) {
            within.doubt();
        }
        Term { kind, span: name.span }
    }

    fn term(&mut self, term: &read::WrittenTerm, within: &mut Within) -> Term {
        let kind = match &term.kind {
            read::WrittenTermKind::Symbol(name) => {
                if self.table.is_in_skipped_text(name) {
                    within.doubt();
                }
                let parameter = self.parameter(name, within);
                let kind = parameter.or_else(|| self.symbol(name).map(TermKind::Symbol));
                kind.unwrap_or(TermKind::Unbound)
            }
            read::WrittenTermKind::Apply(name, arguments) => {
                let arguments = self.terms(arguments, within);
                self.application(name, arguments, within).unwrap_or(TermKind::Unbound)
            }
            read::WrittenTermKind::Repeat(item, repetition) => {
                TermKind::Repeat(Box::new(self.term(item, within)), *repetition)
            }
            read::WrittenTermKind::Group(choices) => {
                TermKind::Group(choices.iter().map(|choice| self.terms(choice, within)).gather())
            }
            &read::WrittenTermKind::Action { code, ty } => {
                TermKind::Action { action: Box::new(unread(code)), ty }
            }
        };
        if matches!(kind, TermKind::Unbound) {
            within.doubt();
        }
        Term { kind, span: term.span }
    }

    fn terms(&mut self, terms: &[read::WrittenTerm], within: &mut Within) -> Vec<Term> {
        terms.iter().map(|term| self.term(term, within)).gather()
    }

    fn parameter(&mut self, name: &Name, within: &Within) -> Option<TermKind> {
        let place = within.parameter(name)?;
        self.mention(name.span, Binding::Local(within.parameters[place].span), Role::Use);
        Some(TermKind::Parameter(place))
    }

    /// The symbol that a name without arguments means. A literal declares itself.
    pub(super) fn symbol(&mut self, name: &Name) -> Option<Symbol> {
        let symbol = match self.table.find(name) {
            Some(known) => known,
            None if self.is_unused => return None,
            None if !matches!(name.spelling, Spelling::Identifier(_)) => {
                Symbol::Term(self.table.terminal(name))
            }
            None if self.takes_arguments(name) => {
                let written = &name.spelling;
                let error = Diagnostic::error(format!("`{written}` needs arguments"));
                let help = format!("write `{written}(…)`, with no blank before the parenthesis");
                self.diagnostics.push(error.at(name.span, "").with_help(help));
                return None;
            }
            None => {
                self.table.report_undefined(name, self.diagnostics);
                return None;
            }
        };
        self.mention(name.span, Binding::Symbol(symbol), Role::Use);
        Some(symbol)
    }
}

/// An action that has not been looked into yet.
pub(super) fn unread(code: Span) -> RuleAction {
    RuleAction { code, references: Vec::new(), body: None, statements: None }
}
