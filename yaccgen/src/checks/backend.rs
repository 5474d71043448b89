//! A choice of back end that cannot be followed.

use flm_gencore::{Diagnostic, Diagnostics, Span};

use crate::{
    grammar::Grammar,
    options::{Backend, Options},
    semantics::Semantics,
};

pub(crate) fn overruled_backend(
    grammar: &Grammar,
    options: &Options,
    semantics: &Semantics,
    diagnostics: &mut Diagnostics,
) {
    if options.backend != Some(Backend::Code) {
        return;
    }
    let warning =
        Diagnostic::warning("the parser gets tables in spite of `%define api.backend code`");
    if let Some(glr) = options.glr {
        diagnostics.push(warning.at(glr, "a GLR parser needs them"));
    } else if let Some((_, rule)) = grammar.live_rules().find(|(_, rule)| rule.has_end()) {
        diagnostics.push(warning.at(rule.span, "this rule has the end of the input"));
    } else if let Some(action) = semantics.steering_action(grammar) {
        let call = if action.raises { "`YYERROR!`" } else { "`yy.clearin()`" };
        diagnostics.push(
            warning
                .at(
                    Span::new(action.offset, action.offset + 1),
                    format!("this action has {call}, and its rule has no `error`"),
                )
                .with_help("to keep code, fail with `?`, which ends the parse"),
        );
    }
}
