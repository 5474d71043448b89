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
    if options.backend == Some(Backend::Code)
        && let Some(action) = semantics.steering_action(grammar)
    {
        let call = if action.raises { "`YYERROR!`" } else { "`yy.clearin()`" };
        diagnostics.push(
            Diagnostic::warning("the parser gets tables in spite of `%define api.backend code`")
                .at(
                    Span::new(action.offset, action.offset + 1),
                    format!("this action has {call}, and its rule has no `error`"),
                )
                .with_help("to keep code, fail with `?`, which ends the parse"),
        );
    }
}
