//! Makes the value of one rule from its action, or from yacc's default.

use flm_gencore::{Diagnostic, SourceFile, Span, code::mentions, rust, suggest};

use super::references::{self, Kind, Reference, Target};
use crate::{
    grammar::{Grammar, Rule, Symbol},
    semantics::{Action, Input, InputKind, Semantics, Value},
    spec::{Alternative, Definition},
};

/// One rule, as lowered and as written.
pub(super) struct Context<'a> {
    pub source: &'a SourceFile,
    pub grammar: &'a Grammar,
    pub rule: &'a Rule,
    pub definition: &'a Definition,
    pub alternative: &'a Alternative,
}

/// The variables of one action.
#[derive(Default)]
struct Bindings {
    inputs: Vec<Input>,
    arguments: Vec<Value>,
    result: Option<String>,
}

impl Context<'_> {
    pub fn value(&self, semantics: &mut Semantics) -> Result<Value, Diagnostic> {
        if let Some(action) = self.alternative.action {
            return self.call(self.source.slice(action), action.start, semantics);
        }
        let Some(ty) = semantics.nonterminal_types[self.rule.lhs] else {
            return Ok(Value::Unit);
        };
        match self
            .rule
            .rhs
            .first()
            .and_then(|&first| semantics.type_of(first))
        {
            Some(first) if first == ty => Ok(Value::Symbol(0)),
            // Two spellings may be one type. rustc knows, and reports it at this rule if not.
            Some(_) => self.call("{$1}", self.alternative.span.start, semantics),
            None => {
                let (lhs, ty) = (
                    &self.grammar.nonterminals[self.rule.lhs].name,
                    semantics.types[ty].text.trim(),
                );
                let why = self
                    .rule
                    .rhs
                    .first()
                    .map_or("it is empty".to_owned(), |&first| {
                        format!(
                            "without one its value is that of `{}`, which has none",
                            self.grammar.name(first)
                        )
                    });
                Err(Diagnostic::error(format!(
                    "this rule needs an action, because `{lhs}` has the type `{ty}`"
                ))
                .at(self.rule.span, why))
            }
        }
    }

    fn call(
        &self,
        code: &str,
        offset: usize,
        semantics: &mut Semantics,
    ) -> Result<Value, Diagnostic> {
        let mut bindings = Bindings::default();
        let mut renamed = String::new();
        let mut copied = 0;
        let found = references::find(code);
        for reference in &found {
            let variable = self.bind(reference, code, offset, semantics, &mut bindings)?;
            let width = code[reference.span.range()].chars().count();
            renamed += &format!("{}{variable:width$}", &code[copied..reference.span.start]);
            copied = reference.span.end;
        }
        renamed += &code[copied..];

        let bare_return = format!("break {}", rust::RETURN_LABEL);
        let mut body = rust::check_action(&renamed, offset, &bare_return)?;
        body.returns_value = body.code != renamed;
        let params = semantics
            .params
            .enumerated()
            .filter(|(_, param)| mentions(code, &param.name));
        let action = Action {
            body,
            offset,
            params: params.map(|(id, _)| id).collect(),
            inputs: bindings.inputs,
            output: semantics.nonterminal_types[self.rule.lhs],
            assigns: bindings.result,
        };
        Ok(Value::Call {
            action: semantics.actions.push(action),
            arguments: bindings.arguments,
            over: 0..self.rule.rhs.len(),
        })
    }

    /// The variable for a reference. All references to one thing share it.
    fn bind(
        &self,
        reference: &Reference,
        code: &str,
        offset: usize,
        semantics: &Semantics,
        bindings: &mut Bindings,
    ) -> Result<String, Diagnostic> {
        let span = Span::new(offset + reference.span.start, offset + reference.span.end);
        let position = self.position(reference.target, span)?;
        let fresh = || {
            references::variable(reference, code, |name| {
                bindings.inputs.iter().any(|input| input.variable == name)
                    || bindings.result.as_deref() == Some(name)
            })
        };
        let (argument, kind) = match (reference.kind, position) {
            (Kind::Value, None) => {
                let variable = bindings.result.clone().unwrap_or_else(fresh);
                return Ok(bindings.result.insert(variable).clone());
            }
            (Kind::Value, Some(at)) => (
                Value::Symbol(at),
                InputKind::Owned(semantics.type_of(self.rule.rhs[at])),
            ),
            (Kind::Span, None) => (Value::Span(0..self.rule.rhs.len()), InputKind::Span),
            (Kind::Span, Some(at)) => (Value::Span(at..at + 1), InputKind::Span),
        };
        if let Some(known) = bindings
            .arguments
            .iter()
            .position(|other| *other == argument)
        {
            return Ok(bindings.inputs[known].variable.clone());
        }
        let variable = fresh();
        bindings.inputs.push(Input {
            variable: variable.clone(),
            kind,
        });
        bindings.arguments.push(argument);
        Ok(variable)
    }

    /// The position on the right side that a reference means, or `None` for the left side.
    fn position(&self, target: Target, span: Span) -> Result<Option<usize>, Diagnostic> {
        let (written, length) = (self.source.slice(span), self.rule.rhs.len());
        match target {
            Target::Result => Ok(None),
            Target::Number(number) if (1..=length as i64).contains(&number) => {
                Ok(Some(number as usize - 1))
            }
            Target::Number(_) => Err(Diagnostic::error(format!(
                "there is no `{written}` in this rule"
            ))
            .at(span, "")
            .at(
                self.rule.span,
                format!(
                    "it has {length} symbol{}",
                    if length == 1 { "" } else { "s" }
                ),
            )),
            Target::Name(name) => self.named(name, span),
        }
    }

    fn named(&self, name: &str, span: Span) -> Result<Option<usize>, Diagnostic> {
        let lhs = (
            None,
            self.grammar.name(Symbol::Nonterm(self.rule.lhs)),
            self.definition.name.span,
        );
        let rhs = self
            .alternative
            .elements
            .iter()
            .enumerate()
            .map(|(at, element)| {
                let name = element
                    .label
                    .as_deref()
                    .unwrap_or(self.source.slice(element.symbol.span));
                (Some(at), name, element.symbol.span)
            });
        let candidates: Vec<_> = rhs.chain([lhs]).collect();
        let matching: Vec<_> = candidates
            .iter()
            .filter(|candidate| candidate.1 == name)
            .collect();
        let written = self.source.slice(span);
        match matching[..] {
            [only] => Ok(only.0),
            [] => {
                let error =
                    Diagnostic::error(format!("there is no `{written}` in this rule")).at(span, "");
                Err(
                    match suggest::closest(name, candidates.iter().map(|candidate| candidate.1)) {
                        Some(similar) => {
                            error.help(format!("did you mean `{}{similar}`?", &written[..1]))
                        }
                        None => error,
                    },
                )
            }
            _ => {
                let error = Diagnostic::error(format!("`{written}` is ambiguous")).at(span, "");
                let error = matching.iter().fold(error, |error, candidate| {
                    error.at(candidate.2, "it could be this")
                });
                Err(error.help(format!(
                    "label the one you mean, as in `{name}[left]`, and write `$left`"
                )))
            }
        }
    }
}
