//! Answers the names that actions in C have, and those in Rust have not.
//!
//! Only rustc knows whether a glob imports such a name. So the answer is a warning, which cargo
//! shows before rustc's error.

use std::collections::HashSet;

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    code::{mentions, pieces_of},
};

use crate::spec::{Spec, TermKind};

fn advice_for(word: &str) -> Option<&'static str> {
    Some(match word {
        "YYACCEPT" => "end the tokens there, or stop the parse with `?` and an error of your own",
        "YYABORT" | "YYNOMEM" => "fail with `?`, as in `Err(\"cause\")?`",
        "YYERROR" => "write `YYERROR!()`",
        "yyerrok" => "write `yy.errok()`",
        "yyclearin" => "write `yy.clearin()`",
        "YYRECOVERING" => "write `yy.recovering()`",
        "yyerror" => "fail with `?`, or with `YYERROR!(error)` to recover",
        "YYBACKUP" | "yychar" | "yylval" | "yylloc" => {
            "an action cannot see the lookahead; make that token part of the rule"
        }
        _ => return None,
    })
}

/// Warns of the first use of each name that the spec does not define.
pub(super) fn check(source: &SourceFile, spec: &Spec, diagnostics: &mut Diagnostics) {
    let outer = spec.code.iter().chain(&spec.params);
    let is_defined = |word| outer.clone().any(|&code| mentions(source.slice(code), word));
    let mut seen = HashSet::new();
    for action in actions(spec) {
        let code = source.slice(action);
        if !code.contains("yy") && !code.contains("YY") {
            continue;
        }
        for (_, span) in pieces_of(code) {
            let word = &code[span.range()];
            let Some(advice) = advice_for(word) else {
                continue;
            };
            let before = code[..span.start].trim_end();
            let is_foreign =
                before.ends_with(['.', ':', '$', '@']) || code[span.end..].starts_with('!');
            let is_bound = before.ends_with("let") || before.ends_with("mut");
            if !is_foreign && seen.insert(word) && !is_bound && !is_defined(word) {
                let message = format!("yacc's `{word}` does not exist in Rust actions");
                let span = Span::new(action.start + span.start, action.start + span.end);
                diagnostics.push(Diagnostic::warning(message).at(span, "").with_help(advice));
            }
        }
    }
}

fn actions(spec: &Spec) -> impl Iterator<Item = Span> {
    let alternatives = spec.definitions.iter().flat_map(|it| &it.alternatives);
    alternatives.flat_map(|alternative| {
        let mid_rules = alternative.elements.iter().filter_map(|it| match it.term.kind {
            TermKind::Action { code, .. } => Some(code),
            _ => None,
        });
        mid_rules.chain(alternative.action)
    })
}
