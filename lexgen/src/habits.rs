//! Answers what a flex user writes out of habit with what to write instead.
//!
//! Each habit is reported once. Fields, methods, paths and names that the spec binds are left alone.

use std::collections::BTreeSet;

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    code::{self, Piece},
};

use crate::spec::Spec;

/// The names of flex that share an answer, and the answer.
const HABITS: &[(&str, &str)] = &[
    (
        "REJECT",
        "do the other rule's work in this action, give text back with `yy.less(n)`, \
         or look ahead with trailing context `r/s`",
    ),
    (
        "unput yyunput",
        "give the end of the match back with `yy.less(n)`; \
         to scan other text, run a second `Scanner` over it",
    ),
    ("input yyinput", "match the text with a rule, in a start condition of its own if need be"),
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
    ("yy_top_state", "keep the outer condition, which `yy.state()` gives, in `%extra`"),
    ("YY_START YYSTATE", "write `yy.state()`"),
    (
        "yyin yyrestart yy_scan_string yy_switch_to_buffer yypush_buffer_state yypop_buffer_state",
        "make a new `Scanner` for each input",
    ),
];

/// The one error for a spec whose code is C, where each action would get its own.
pub fn refuse_c(source: &SourceFile) -> Result<(), Diagnostics> {
    let Some(sign) = code::sign_of_c(source.text()) else {
        return Ok(());
    };
    let mut error = Diagnostic::error("the code in this spec is C, but a scanner is made of Rust")
        .at(sign, "this is C");
    let words: BTreeSet<_> =
        source.text().split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    for (names, advice) in HABITS {
        // `input` is in too many comments to go by.
        let is_used = |name: &&str| *name != "input" && words.contains(name);
        if let Some(name) = names.split(' ').find(is_used) {
            error = error.with_note(format!("for `{name}`, {advice}"));
        }
    }
    let help = "keep the patterns and rewrite the code in Rust; \
        `lexgen check`, `scan` and `report` take the spec as it is";
    Err(Diagnostics::of(source, error.with_help(help)))
}

/// Reports the first use of each habit in the actions.
pub fn check(source: &SourceFile, spec: &Spec, diagnostics: &mut Diagnostics) {
    let mut outer = Bindings::default();
    for &span in spec.items.iter().chain(&spec.local_code) {
        outer.add(&Words::new(source, span));
    }
    let mut reported = BTreeSet::new();
    for span in spec.actions() {
        let words = Words::new(source, span);
        let mut local = Bindings::default();
        local.add(&words);
        let scope = Scope { spec, bindings: [&outer, &local] };
        for (at, &(name, span)) in words.0.iter().enumerate() {
            if let Some(advice) = advice_for(name)
                && scope.is_habit(&words, at)
                && reported.insert(name)
            {
                let message = format!("flex's `{name}` does not exist in Rust actions");
                diagnostics.push(Diagnostic::error(message).at(span, "").with_help(advice));
            }
        }
    }
}

fn advice_for(word: &str) -> Option<&'static str> {
    let is_named = |names: &str| names.contains(word) && names.split(' ').any(|name| name == word);
    let habit = HABITS.iter().find(|(names, _)| is_named(names));
    habit.map(|&(_, advice)| advice)
}

/// The pieces of some code but for its comments.
struct Words<'a>(Vec<(&'a str, Span)>);

impl<'a> Words<'a> {
    fn new(source: &'a SourceFile, code: Span) -> Self {
        let pieces = code::pieces_of(source.slice(code))
            .filter(|&(piece, _)| piece != Piece::Comment)
            .map(|(_, span)| Span::new(code.start + span.start, code.start + span.end));
        Self(pieces.map(|span| (source.slice(span), span)).collect())
    }

    /// The text `distance` pieces away from `at`. It is empty outside the code.
    fn near(&self, at: usize, distance: isize) -> &'a str {
        let piece = at.checked_add_signed(distance).and_then(|at| self.0.get(at));
        piece.map_or("", |&(text, _)| text)
    }
}

/// The names that code may give a meaning. In doubt a name is among them.
#[derive(Default)]
struct Bindings<'a> {
    names: BTreeSet<&'a str>,
    /// Whether a `use …::*` brings names that cannot be seen.
    has_glob: bool,
}

impl<'a> Bindings<'a> {
    fn add(&mut self, words: &Words<'a>) {
        // The keyword whose pattern or list of names is being read.
        let mut binder = None;
        for (at, &(word, _)) in words.0.iter().enumerate() {
            match word {
                "let" | "for" | "use" => binder = Some(word),
                "=" | ";" | "in" => binder = None,
                "{" if binder == Some("for") => binder = None,
                "*" if binder == Some("use") => self.has_glob = true,
                _ => {}
            }
            let [before, after, next] = [-1, 1, 2].map(|distance| words.near(at, distance));
            if binder.is_some()
                || matches!(before, "fn" | "const" | "static" | "struct" | "mut" | "|")
                || matches!((after, next), ("|" | "@", _) | ("=", ">"))
                || (after, next, words.near(at, 3)) == (")", "=", ">")
                || after == ":" && next != ":"
            {
                self.names.insert(word);
            }
        }
    }
}

/// What an action can name.
struct Scope<'a> {
    spec: &'a Spec,
    bindings: [&'a Bindings<'a>; 2],
}

impl Scope<'_> {
    fn is_condition(&self, name: &str) -> bool {
        self.spec.conditions.iter().any(|it| it.name == name)
    }

    /// Whether the name of flex at `at` is meant as flex means it.
    fn is_habit(&self, words: &Words<'_>, at: usize) -> bool {
        let [before, name, after, next] = [-1, 0, 1, 2].map(|distance| words.near(at, distance));
        let is_doubled = words.near(at, -2) == before;
        let is_foreign = matches!((before, is_doubled), ("." | "#", false) | (":", true))
            || after == ":"
            || after == "!" && next != "=";
        if is_foreign
            || self.is_condition(name)
            || self.bindings.iter().any(|it| it.names.contains(name))
        {
            return false;
        }
        // Tokens are often named like these, so with a glob only what no token could be counts.
        let may_be_imported = self.bindings.iter().any(|it| it.has_glob);
        match name {
            "REJECT" | "ECHO" => {
                !may_be_imported || matches!(before, "" | "{" | "}" | ";") && after == ";"
            }
            "BEGIN" => {
                self.is_condition(if after == "(" { next } else { after })
                    || !may_be_imported && matches!(after, "(" | "0")
            }
            "input" => !may_be_imported && (after, next) == ("(", ")"),
            "unput" => after == "(",
            _ => true,
        }
    }
}
