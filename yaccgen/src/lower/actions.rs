//! Makes the value of one rule from its action, or from yacc's default.

use flm_gencore::{Diagnostic, SourceFile, Span, collections::Gather, rust::CheckedAction};

use super::{
    contexts::Contexts,
    expand::Written,
    types::{MixedGroups, agree, shown, substitute, text_of},
};
use crate::{
    grammar::{Rule, Symbol},
    resolve::{self, Aspect, Place, Reference, Symbols},
    semantics::{ActionFunction, Input, InputKind, Semantics, TypeId, Value},
};

/// One rule, as lowered and as written.
pub(super) struct ActionLowering<'a, 'c> {
    pub source: &'a SourceFile,
    pub symbols: &'a Symbols,
    pub mixed: &'a MixedGroups,
    pub rule: &'a Rule,
    pub written: &'a Written<'a>,
    pub semantics: &'a mut Semantics,
    pub contexts: &'a mut Contexts<'c>,
}

/// The variables of one action.
#[derive(Default)]
struct Bindings {
    inputs: Vec<Input>,
    arguments: Vec<Value>,
    result: Option<String>,
}

/// The function for the block at `code`, as yet without the variables for its references.
pub(super) fn function(
    body: &CheckedAction,
    code: Span,
    output: Option<TypeId>,
    semantics: &Semantics,
) -> ActionFunction {
    let facts = &body.facts;
    let params = semantics.params.enumerated();
    let raises = facts.invokes("YYERROR");
    let mut action = ActionFunction {
        body: body.clone(),
        raises,
        takes_signals: raises || facts.uses("yy"),
        clears: facts.may_call("yy", "clearin"),
        offset: code.start,
        params: params.filter(|(_, param)| facts.uses(&param.name)).map(|(id, _)| id).gather(),
        inputs: Vec::new(),
        output,
        assigns: None,
    };
    action.body.may_fail |= raises;
    action
}

impl ActionLowering<'_, '_> {
    pub fn value(&mut self) -> Result<Value, Diagnostic> {
        if let Some(action) = self.written.action {
            return self.call(action);
        }
        let Some(ty) = self.semantics.nonterminal_types[self.rule.lhs] else {
            return Ok(Value::Unit);
        };
        let first = self.rule.rhs.first();
        if let Some(&first) = first {
            self.check_mixed(first, self.rule.span)?;
        }
        match first.and_then(|&first| self.semantics.type_of(first)) {
            Some(first) if first == ty => Ok(Value::Symbol(0)),
            // Two spellings may be one type. rustc knows, and reports it at this rule if not.
            Some(_) => self.call(&resolve::first_value(self.rule.span.start)),
            None => {
                let lhs = &self.symbols.nonterminals[self.rule.lhs].name;
                let ty = shown(&self.semantics.types[ty].text);
                let why = first.map_or("it is empty".to_owned(), |&first| {
                    format!(
                        "without one its value is that of `{}`, which has none",
                        self.symbols.name(first)
                    )
                });
                Err(Diagnostic::error(format!(
                    "this rule needs an action, because `{lhs}` has the type `{ty}`"
                ))
                .at(self.rule.span, why))
            }
        }
    }

    fn call(&mut self, written: &resolve::RuleAction) -> Result<Value, Diagnostic> {
        // Resolving has reported why there is no body.
        let Some(resolve::Body { rust: body, variables }) = &written.body else {
            return Ok(Value::Unit);
        };
        let mut bindings = Bindings::default();
        for (reference, variable) in written.references.iter().zip(variables) {
            self.bind(reference, variable, &mut bindings)?;
        }
        if bindings.result.is_some() || !(body.has_tail || body.returns_value) {
            self.start_as_first(&mut bindings);
        }
        let output = self.semantics.nonterminal_types[self.rule.lhs];
        let Bindings { inputs, arguments, result } = bindings;
        let action = ActionFunction {
            inputs,
            assigns: result,
            ..function(body, written.code, output, self.semantics)
        };
        Ok(Value::Call {
            action: self.semantics.actions.push(action),
            arguments,
            over: 0..self.rule.rhs.len(),
        })
    }

    /// As in yacc, `$$` starts as `$1`: if their types agree, and the action leaves `$1` free to move.
    fn start_as_first(&self, bindings: &mut Bindings) {
        let lhs = Symbol::Nonterm(self.rule.lhs);
        let semantics = &*self.semantics;
        if let Some(&first) = self.rule.rhs.first()
            && semantics.type_of(lhs).is_some()
            && agree(text_of(lhs, semantics), text_of(first, semantics))
            && !bindings.arguments.contains(&Value::Symbol(0))
        {
            bindings.inputs.push(Input {
                variable: bindings.result.get_or_insert_with(|| "_yy_first".into()).clone(),
                kind: InputKind::Owned(semantics.type_of(lhs)),
            });
            bindings.arguments.push(Value::Symbol(0));
        }
    }

    /// Makes `variable` hold what the reference means.
    fn bind(
        &mut self,
        reference: &Reference,
        variable: &str,
        bindings: &mut Bindings,
    ) -> Result<(), Diagnostic> {
        let Reference { aspect, place, tag, span } = *reference;
        let tag = tag.map(|tag| self.source.slice(tag));
        let length = self.rule.rhs.len();
        let (argument, kind) = match (aspect, place) {
            (Aspect::Value, Place::Result) => {
                self.check_result(span)?;
                self.check_type(tag, Symbol::Nonterm(self.rule.lhs), span)?;
                bindings.result = Some(variable.to_owned());
                return Ok(());
            }
            (Aspect::Value, Place::Own(at)) => {
                let symbol = self.rule.rhs[at];
                self.check_type(tag, symbol, span)?;
                (Value::Symbol(at), InputKind::Owned(self.semantics.type_of(symbol)))
            }
            (Aspect::Value, Place::Below(distance)) => {
                let (symbol, depth) =
                    self.contexts.value(self.rule.lhs, distance, span, self.semantics)?;
                self.check_type(tag, symbol, span)?;
                match self.semantics.type_of(symbol) {
                    Some(ty) => (Value::Borrowed { ty, depth }, InputKind::Borrowed(ty)),
                    None => (Value::Unit, InputKind::Owned(None)),
                }
            }
            (Aspect::Span, Place::Result) => (Value::Span(0..length), InputKind::Span),
            (Aspect::Span, Place::Own(at)) => (Value::Span(at..at + 1), InputKind::Span),
            (Aspect::Span, Place::Below(depth)) => {
                self.contexts.keep_spans(self.rule.lhs, depth, span, self.semantics)?;
                (Value::BorrowedSpan { depth }, InputKind::Span)
            }
        };
        if !bindings.inputs.iter().any(|input| input.variable == variable) {
            bindings.inputs.push(Input { variable: variable.to_owned(), kind });
            bindings.arguments.push(argument);
        }
        Ok(())
    }

    fn check_result(&self, span: Span) -> Result<(), Diagnostic> {
        if self.written.alternative.is_some()
            || self.semantics.nonterminal_types[self.rule.lhs].is_some()
        {
            return Ok(());
        }
        Err(Diagnostic::error("this mid-rule action has no type")
            .at(span, "this is the action's own value, not the rule's")
            .with_help("write `<Type>{ … }`, or a `|` after it if it should end an alternative"))
    }

    fn check_mixed(&self, symbol: Symbol, wanted_at: Span) -> Result<(), Diagnostic> {
        self.mixed
            .get(&symbol)
            .map_or(Ok(()), |error| Err(error.clone().at(wanted_at, "its value is used here")))
    }

    /// The symbol must have a type. `$<T>1` cannot reinterpret a value as it does in C, so `T` must
    /// be that type.
    fn check_type(&self, tag: Option<&str>, symbol: Symbol, span: Span) -> Result<(), Diagnostic> {
        self.check_mixed(symbol, span)?;
        let Some(tag) = tag else { return Ok(()) };
        let actual = text_of(symbol, self.semantics);
        if agree(&substitute(tag, &self.written.arguments, self.semantics), actual) {
            return Ok(());
        }
        Err(Diagnostic::error(format!("this value does not have the type `{}`", tag.trim()))
            .at(span, format!("`{}` has the type `{}`", self.symbols.name(symbol), shown(actual))))
    }
}
