//! Makes the value of one rule from its action, or from yacc's default.

use flm_gencore::{Diagnostic, SourceFile, Span, code::mentions, rust};

use super::{
    contexts::Contexts,
    expand::Written,
    references::{self, Kind, Reference},
    scope::Place,
    symbols::Symbols,
    types::{agree, shown, substitute, text_of},
};
use crate::{
    grammar::{Rule, Symbol},
    semantics::{Action, Input, InputKind, Semantics, Value},
};

/// One rule, as lowered and as written.
pub(super) struct Lowering<'a, 'c> {
    pub source: &'a SourceFile,
    pub symbols: &'a Symbols,
    pub rule: &'a Rule,
    pub written: &'a Written<'a>,
    pub semantics: &'a mut Semantics,
    pub contexts: &'a mut Contexts<'c>,
}

/// The variables of one action.
#[derive(Default)]
struct Bindings {
    /// What each input refers to.
    meanings: Vec<(Kind, Place)>,
    inputs: Vec<Input>,
    arguments: Vec<Value>,
    result: Option<String>,
}

impl Lowering<'_, '_> {
    pub fn value(&mut self) -> Result<Value, Diagnostic> {
        if let Some(action) = self.written.action() {
            return self.call(self.source.slice(action), action.start);
        }
        let Some(ty) = self.semantics.nonterminal_types[self.rule.lhs] else {
            return Ok(Value::Unit);
        };
        let first = self.rule.rhs.first();
        match first.and_then(|&first| self.semantics.type_of(first)) {
            Some(first) if first == ty => Ok(Value::Symbol(0)),
            // Two spellings may be one type. rustc knows, and reports it at this rule if not.
            Some(_) => self.call("{$1}", self.rule.span.start),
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

    fn call(&mut self, code: &str, offset: usize) -> Result<Value, Diagnostic> {
        let mut bindings = Bindings::default();
        let mut renamed = String::new();
        let mut copied = 0;
        for reference in &references::find(code) {
            let variable = self.bind(reference, code, offset, &mut bindings)?;
            let width = code[reference.span.range()].chars().count();
            renamed += &format!("{}{variable:width$}", &code[copied..reference.span.start]);
            copied = reference.span.end;
        }
        renamed += &code[copied..];

        let bare_return = format!("break {}", rust::RETURN_LABEL);
        let mut body = rust::check_action(&renamed, offset, bare_return.as_str())?;
        if bindings.result.is_some() || !(body.has_tail || body.returns_value) {
            self.start_as_first(&mut bindings);
        }
        body.returns_value = body.code != renamed;
        let params =
            self.semantics.params.enumerated().filter(|(_, param)| mentions(code, &param.name));
        let raises = mentions(code, "YYERROR");
        body.may_fail |= raises;
        let action = Action {
            body,
            raises,
            takes_signals: raises || mentions(code, "yy"),
            clears: mentions(code, "clearin"),
            offset,
            params: params.map(|(id, _)| id).collect(),
            inputs: bindings.inputs,
            output: self.semantics.nonterminal_types[self.rule.lhs],
            assigns: bindings.result,
        };
        Ok(Value::Call {
            action: self.semantics.actions.push(action),
            arguments: bindings.arguments,
            over: 0..self.rule.rhs.len(),
        })
    }

    /// As in yacc, `$$` starts as `$1`: if their types agree, and the action leaves `$1` free to move.
    fn start_as_first(&self, bindings: &mut Bindings) {
        let (lhs, semantics) = (Symbol::Nonterm(self.rule.lhs), &*self.semantics);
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

    /// The variable for a reference. All references to one thing share it.
    fn bind(
        &mut self,
        reference: &Reference,
        code: &str,
        offset: usize,
        bindings: &mut Bindings,
    ) -> Result<String, Diagnostic> {
        let span = Span::new(offset + reference.span.start, offset + reference.span.end);
        let place = self.written.place(self.source, reference.target, span)?;
        let fresh = references::variable(reference, code, |name| {
            bindings.inputs.iter().any(|input| input.variable == name)
                || bindings.result.as_deref() == Some(name)
        });
        let tag = reference.ty.map(|ty| &code[ty.range()]);
        let length = self.rule.rhs.len();
        let (argument, kind) = match (reference.kind, place) {
            (Kind::Value, Place::Result) => {
                self.check_result(span)?;
                self.check_tag(tag, Symbol::Nonterm(self.rule.lhs), span)?;
                return Ok(bindings.result.get_or_insert(fresh).clone());
            }
            (Kind::Value, Place::Own(at)) => {
                let symbol = self.rule.rhs[at];
                self.check_tag(tag, symbol, span)?;
                (Value::Symbol(at), InputKind::Owned(self.semantics.type_of(symbol)))
            }
            (Kind::Value, Place::Below(distance)) => {
                let (symbol, depth) =
                    self.contexts.value(self.rule.lhs, distance, span, self.semantics)?;
                self.check_tag(tag, symbol, span)?;
                match self.semantics.type_of(symbol) {
                    Some(ty) => (Value::Borrowed { ty, depth }, InputKind::Borrowed(ty)),
                    None => (Value::Unit, InputKind::Owned(None)),
                }
            }
            (Kind::Span, Place::Result) => (Value::Span(0..length), InputKind::Span),
            (Kind::Span, Place::Own(at)) => (Value::Span(at..at + 1), InputKind::Span),
            (Kind::Span, Place::Below(depth)) => {
                self.contexts.keep_spans(self.rule.lhs, depth, span, self.semantics)?;
                (Value::BorrowedSpan { depth }, InputKind::Span)
            }
        };
        let meaning = (reference.kind, place);
        if let Some(known) = bindings.meanings.iter().position(|&other| other == meaning) {
            return Ok(bindings.inputs[known].variable.clone());
        }
        bindings.meanings.push(meaning);
        bindings.inputs.push(Input { variable: fresh.clone(), kind });
        bindings.arguments.push(argument);
        Ok(fresh)
    }

    fn check_result(&self, span: Span) -> Result<(), Diagnostic> {
        if self.written.mid_rule.is_none()
            || self.semantics.nonterminal_types[self.rule.lhs].is_some()
        {
            return Ok(());
        }
        Err(Diagnostic::error("this mid-rule action has no type")
            .at(span, "this is the action's own value, not the rule's")
            .with_help("write `<Type>{ … }`"))
    }

    /// `$<T>1` cannot reinterpret a value as it does in C: `T` must be its type.
    fn check_tag(&self, tag: Option<&str>, symbol: Symbol, span: Span) -> Result<(), Diagnostic> {
        let Some(tag) = tag else { return Ok(()) };
        let actual = text_of(symbol, self.semantics);
        if agree(&substitute(tag, &self.written.arguments, self.semantics), actual) {
            return Ok(());
        }
        Err(Diagnostic::error(format!("this value does not have the type `{}`", tag.trim()))
            .at(span, format!("`{}` has the type `{}`", self.symbols.name(symbol), shown(actual))))
    }
}
