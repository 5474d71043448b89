//! What bison users write for C, and what takes its place in Rust.

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    code::{self, Language},
};

use super::reader::Reader;

#[derive(Clone, Copy)]
pub(super) enum Habit {
    Union,
    ValueType,
    Destructor,
    InitialAction,
    Glr,
}

impl Habit {
    fn advice(self) -> &'static str {
        match self {
            Self::Union => {
                "in place of `%union`, name each Rust type where the field's name was: `%token <i64> NUM`"
            }
            Self::ValueType => "give each symbol its type: `%token <f64> NUM`, `%type <f64> expr`",
            Self::Destructor => {
                "in place of `%destructor`, implement `Drop`: the parser drops every value that it discards"
            }
            Self::InitialAction => "run this code before you call `parse`",
            Self::Glr => {
                "`%glr-parser` has no counterpart: resolve the conflicts, or try `%define lr.type ielr`"
            }
        }
    }

    fn diagnostic(self) -> Diagnostic {
        match self {
            Self::Union => Diagnostic::error("a Rust parser has no `%union`"),
            Self::ValueType => Diagnostic::warning("`api.value.type` has no effect"),
            Self::Destructor => Diagnostic::error("a Rust parser has no `%destructor`"),
            Self::InitialAction => Diagnostic::warning("`%initial-action` is never run"),
            Self::Glr => Diagnostic::error("GLR parsing is not supported"),
        }
    }
}

impl Reader<'_> {
    pub(super) fn answer(&mut self, habit: Habit, span: Span) {
        if self.language == Language::Rust {
            self.diagnostics.push(habit.diagnostic().at(span, "").with_help(habit.advice()));
        }
    }
}

/// One error in place of all `errors`, if they come of reading C as Rust.
pub(crate) fn blame_c(source: &SourceFile, language: Language, errors: Diagnostics) -> Diagnostics {
    let text = source.text();
    let Some(sign) = code::sign_of_c(text).filter(|_| language == Language::Rust) else {
        return errors;
    };
    let mut error = Diagnostic::error("the code in this spec is C, but a parser is made of Rust")
        .at(sign, "this is not Rust")
        .with_note("`yaccgen check`, `trace` and `report` take the file as it is")
        .with_help("rewrite the types and the actions; the rules can stay");
    for (directive, habit) in
        [("%union", Habit::Union), ("%destructor", Habit::Destructor), ("%glr-parser", Habit::Glr)]
    {
        if text.lines().any(|line| line.trim_start().starts_with(directive)) {
            error = error.with_help(habit.advice());
        }
    }
    Diagnostics::of(source, error)
}
