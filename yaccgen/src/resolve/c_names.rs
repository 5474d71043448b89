//! Warns of the names that yacc's C actions have and Rust actions lack, such as `yyerrok`.
//!
//! Only rustc knows whether a glob imports such a name. So the answer is a warning, which cargo
//! shows before rustc's error.

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, code::pieces_of, collections::Set, rust::Facts,
};

use super::Resolved;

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

/// Warns of the first use of each name that neither the `items` nor a parameter define.
pub(super) fn check(
    source: &SourceFile,
    resolved: &Resolved,
    items: &[Facts],
    diagnostics: &mut Diagnostics,
) {
    let is_parameter = |name| {
        let mut params = resolved.spec.params.iter().map(|&param| source.slice(param));
        params.any(|param| pieces_of(param).any(|(_, word)| &param[word.range()] == name))
    };
    let alternatives = resolved.definitions.iter().flat_map(|it| &it.alternatives);
    let bodies = alternatives.flat_map(|it| it.actions()).filter_map(|(_, it)| it.body.as_ref());
    let mut seen = Set::new();
    for used in bodies.flat_map(|body| body.rust.facts.free_names()) {
        let name = used.name.as_str();
        if let Some(advice) = advice_for(name)
            && seen.insert(name)
            && !is_parameter(name)
            && !items.iter().any(|facts| facts.defines(name))
        {
            let message = format!("yacc's `{name}` does not exist in Rust actions");
            diagnostics.push(Diagnostic::warning(message).at(used.span, "").with_help(advice));
        }
    }
}
