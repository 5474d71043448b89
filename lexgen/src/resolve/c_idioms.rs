//! Answers flex's C idioms, such as `BEGIN` and `yyless`, with what to write instead.
//!
//! Each idiom is reported once. Fields, methods, paths and names that the spec binds are left alone.

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    code::{Language, Piece, Pieces},
    collections::{Collection, Gather, Set},
    rust::{Facts, NameUse, Role, SignKind},
};

use super::code::ConditionNames;
use crate::{language, syntax::File};

/// The names of flex that share an answer, and the answer.
const IDIOMS: &[(&str, &str)] = &[
    ("REJECT", "write `yy.reject()`; the action then still runs to its end, unless you `return`"),
    (
        "unput yyunput",
        "give the end of the match back with `yy.less(n)`, \
         or scan other text first with `yy.push_input(text, offset)`",
    ),
    ("input yyinput", "look at `yy.rest()`, and take `n` bytes of it with `yy.advance(n)`"),
    ("BEGIN", "write `yy.begin(CONDITION)`"),
    ("ECHO", "write `print!(\"{yytext}\")`"),
    ("yyless", "write `yy.less(n)`"),
    ("yymore", "write `yy.more()`"),
    ("yyterminate", "write `yy.terminate()`"),
    ("yylineno", "write `yy.line()`"),
    ("yyleng", "write `yytext.len()`"),
    ("yylloc", "write `yyspan`; every token gets it by itself"),
    ("yylval", "put the value in the token, as in `Token::Number(yytext.parse()?)`"),
    ("yy_push_state", "write `yy.push_state(CONDITION)`"),
    ("yy_pop_state", "write `yy.pop_state()`"),
    ("yy_top_state", "write `yy.top_state()`, which gives an `Option`"),
    ("YY_START YYSTATE", "write `yy.state()`"),
    ("yyin yyrestart", "make a new `Scanner` for each input, or go back with its `seek(offset)`"),
    (
        "yy_scan_string yy_switch_to_buffer yypush_buffer_state",
        "write `yy.push_input(text, offset)`, which scans `text` and then goes on here",
    ),
    ("yypop_buffer_state", "leave it out: the scanner leaves a text of `yy.push_input` at its end"),
];

/// If the code of a file that was read as Rust is C, one error to stand for all that follow from it.
pub fn blame_c(source: &SourceFile, file: &File) -> Result<(), Diagnostics> {
    let sign = language::strongest_sign(source, file)
        .filter(|sign| matches!(sign.kind, SignKind::CSyntax | SignKind::Preprocessor));
    let Some(sign) = sign.filter(|_| !language::has_own_syntax(file)) else {
        return Ok(());
    };
    let mut error = Diagnostic::error("the code in this spec is C, but a scanner is made of Rust")
        .at(sign.span, "this is C");
    let (as_c, _) = crate::read(source, Language::C);
    let words = as_c.code().flat_map(|code| words(source, code));
    let words: Set<_> = words.map(|word| source.slice(word)).gather();
    for (names, advice) in IDIOMS {
        // Too many variables are called `input` to go by that.
        let is_used = |name: &&str| *name != "input" && words.contains(name);
        if let Some(name) = names.split(' ').find(is_used) {
            error = error.with_note(format!("for `{name}`, {advice}"));
        }
    }
    let help = "keep the patterns and rewrite the code in Rust; \
        `lexgen check`, `scan` and `report` take the spec as it is";
    Err(Diagnostics::of(source, error.with_help(help)))
}

/// The identifiers in C code.
fn words(source: &SourceFile, code: Span) -> impl Iterator<Item = Span> {
    let pieces = Pieces::new(&source.text()[..code.end], code.start, Language::C);
    pieces.map_while(Result::ok).filter(|&(piece, _)| piece == Piece::Word).map(|(_, span)| span)
}

/// Finds the idioms in the actions of one spec.
pub struct Idioms<'a> {
    /// The code outside the actions.
    items: &'a [Facts],
    conditions: &'a ConditionNames,
    reported: Set<String>,
}

impl<'a> Idioms<'a> {
    pub fn new(items: &'a [Facts], conditions: &'a ConditionNames) -> Self {
        Self { items, conditions, reported: Set::new() }
    }

    /// What to report of the idioms in an action that parses.
    pub fn find_in(&mut self, facts: &Facts) -> Vec<Diagnostic> {
        let names: Vec<_> = facts.free_names().gather();
        let mut found = Vec::new();
        for (at, name) in names.iter().enumerate() {
            let is_printf = name.name == "printf" && matches!(name.role, Role::Callee { .. });
            if (is_printf || advice_for(&name.name).is_some())
                && self.is_meant_as_in_c(facts, name, names.get(at + 1).copied())
            {
                found.add_all(self.report(&name.name, name.span));
            }
        }
        found
    }

    /// What to report of an action that has this syntax `error`. `BEGIN A;` is the one idiom that
    /// is not even Rust's syntax.
    pub fn explain(
        &mut self,
        source: &SourceFile,
        action: Span,
        error: Diagnostic,
    ) -> Option<Diagnostic> {
        let words: Vec<_> = words(source, action).gather();
        let is_begin = |pair: &&[Span]| {
            source.slice(pair[0]) == "BEGIN"
                && source.text()[pair[0].end..pair[1].start].trim().is_empty()
        };
        match words.windows(2).find(is_begin) {
            Some(pair) => self.report("BEGIN", pair[0]),
            None => Some(error),
        }
    }

    fn report(&mut self, name: &str, span: Span) -> Option<Diagnostic> {
        if !self.reported.insert(name.to_owned()) {
            return None;
        }
        Some(match advice_for(name) {
            Some(advice) => {
                Diagnostic::error(format!("flex's `{name}` does not exist in Rust actions"))
                    .at(span, "")
                    .with_help(advice)
            }
            // The module around the spec may import it.
            None => Diagnostic::warning(format!("`{name}` is C, but a scanner is made of Rust"))
                .at(span, "")
                .with_help(format!("write `print!`, or import `{name}` in the spec")),
        })
    }

    /// `next` is the free name after `name`.
    fn is_meant_as_in_c(&self, facts: &Facts, name: &NameUse, next: Option<&NameUse>) -> bool {
        if self.conditions.contains_key(&name.name)
            || self.items.iter().any(|it| it.defines(&name.name))
        {
            return false;
        }
        let may_be_imported = self.items.iter().chain([facts]).any(Facts::has_glob_import);
        let is_discarded = || facts.discarded().iter().any(|it| it.span.start == name.span.start);
        // Tokens are often named like the first three, so only what no token would do counts.
        match (name.name.as_str(), &name.role) {
            ("REJECT" | "ECHO", role) => *role == Role::Statement,
            ("BEGIN", Role::Callee { .. }) => {
                is_discarded() || next.is_some_and(|it| self.conditions.contains_key(&it.name))
            }
            ("input", Role::Callee { arguments: 0 }) | ("printf", _) => !may_be_imported,
            ("unput", role) => matches!(role, Role::Callee { .. }),
            ("BEGIN" | "input", _) | (_, Role::MacroToken) => false,
            _ => true,
        }
    }
}

fn advice_for(word: &str) -> Option<&'static str> {
    let is_named = |names: &str| names.contains(word) && names.split(' ').any(|name| name == word);
    IDIOMS.iter().find(|(names, _)| is_named(names)).map(|&(_, advice)| advice)
}
