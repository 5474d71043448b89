//! The user's code: items as they are, types as aliases, and each action as a function.
//!
//! An action's function takes only what the action mentions, and returns `Ok(Some(token))`,
//! `Ok(None)` to go on scanning, or the error of a `?`.

use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec, SourceFile, Span, UserCode,
    code::{self, Language},
    rust::{self, RETURN_LABEL},
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::spec::{Action, RuleId, Spec, Unit};

const RESULT: &str = "::core::result::Result";
const OPTION: &str = "::core::option::Option";
const TOKEN: &str = "YyToken<'input>";

/// Actions up to this many bytes long are always inlined, so that a parser sees their token's kind.
const MAX_INLINED_LEN: usize = 200;

/// The lints that the text around an action would raise. All others still apply to the action.
const ALLOW: &str = "#[allow(dead_code, unused_lifetimes, single_use_lifetimes, unused_qualifications, \
    clippy::inline_always, clippy::unnecessary_wraps, clippy::missing_const_for_fn, \
    clippy::elidable_lifetime_names, clippy::needless_lifetimes, clippy::extra_unused_lifetimes, \
    clippy::let_unit_value, clippy::diverging_sub_expression, clippy::semicolon_if_nothing_returned, \
    clippy::needless_return, clippy::result_large_err, clippy::used_underscore_binding, \
    clippy::no_effect_underscore_binding)]";

/// How to call the action of each rule.
pub struct Actions(IndexVec<RuleId, Option<Function>>);

#[derive(Clone, Copy)]
struct Function {
    /// The rule that the code is written at.
    owner: RuleId,
    takes_text: bool,
    takes_span: bool,
    /// Whether all it does with its text is `literal(yytext)`.
    only_looks_up_text: bool,
}

impl Actions {
    /// Whether a constant may stand in for the rule's text, and would save it a look-up.
    pub fn wants_text(&self, rule: RuleId) -> bool {
        self.0[rule].is_some_and(|function| function.only_looks_up_text)
    }

    /// The call of the rule's action, unless it has none.
    pub fn call(
        &self,
        rule: RuleId,
        text: &TokenStream,
        span: &TokenStream,
    ) -> Option<TokenStream> {
        let function = self.0[rule]?;
        let name = format_ident!("{}", function.name());
        let arguments = [
            function.takes_text.then_some(text),
            function.takes_span.then_some(span),
        ];
        let arguments = arguments.into_iter().flatten();
        Some(quote!(#name(#(#arguments),*)))
    }
}

/// Checks all the Rust in `spec`, and makes items of it.
pub fn user_code(
    source: &SourceFile,
    spec: &Spec,
    diagnostics: &mut Diagnostics,
) -> (UserCode, Actions) {
    let mut user_code = UserCode::default();
    for &span in &spec.items {
        diagnostics.report(rust::check_items(source.slice(span), span.start));
        user_code.push_items(span.start, source.slice(span));
    }
    let types = [
        ("YyToken", spec.token_type, "Token"),
        ("YyError", spec.error_type, "::flm_support::BoxError"),
    ];
    for (alias, given, default) in types {
        let before =
            format!("#[allow(unused_lifetimes, unused_qualifications)] type {alias}<'input> = ");
        let (offset, ty) = given.map_or((0, default), |span| (span.start, source.slice(span)));
        diagnostics.report(rust::check_type(ty, offset));
        user_code.push(before, offset, ty, ";".into());
    }
    let mut functions = IndexVec::filled(None, spec.rules.len());
    for id in spec.rules.indices() {
        if let Action::Code(span) = spec.rules[id].action {
            let function = Function::new(id, source.slice(span));
            diagnostics.report(function.define(source, span, spec.options.unit, &mut user_code));
            functions[id] = Some(function);
        }
    }
    for id in spec
        .rules
        .indices()
        .rev()
        .filter(|&id| spec.rules[id].action == Action::Next)
    {
        functions[id] = functions[RuleId::new(id.index() + 1)];
    }
    (user_code, Actions(functions))
}

impl Function {
    fn new(owner: RuleId, code: &str) -> Self {
        let takes_text = code::mentions(code, "yytext");
        let look_ups = code.matches("::literal(yytext)").count();
        Self {
            owner,
            takes_text,
            takes_span: code::mentions(code, "yyspan"),
            only_looks_up_text: takes_text && look_ups == code.matches("yytext").count(),
        }
    }

    fn name(self) -> String {
        format!("yy_action_{}", self.owner.index() + 1)
    }

    fn signature(self, unit: Unit) -> String {
        let text = match unit {
            Unit::Char => "#[allow(unused_variables)] yytext: &'input str",
            Unit::Byte => "#[allow(unused_variables)] yytext: &'input [u8]",
        };
        let span = "#[allow(unused_variables)] yyspan: ::flm_support::Span";
        let parameters = [
            self.takes_text.then_some(text),
            self.takes_span.then_some(span),
        ];
        let parameters = parameters
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(", ");
        let name = self.name();
        format!("fn {name}<'input>({parameters}) -> {RESULT}<{OPTION}<{TOKEN}>, YyError<'input>>")
    }

    fn define(
        self,
        source: &SourceFile,
        span: Span,
        unit: Unit,
        user_code: &mut UserCode,
    ) -> Result<(), Diagnostic> {
        let skip = format!("{RESULT}::Ok({OPTION}::None)");
        let action = rust::check_action(source.slice(span), span.start, &format!("return {skip}"))?;
        let (binding, outcome) = if action.has_tail {
            // The underscore keeps rustc quiet where the action diverges.
            let convert = format!("::flm_support::scan::IntoOutcome::<{TOKEN}, _>::into_outcome");
            ("_yy_value", format!("{RESULT}::Ok({convert}(_yy_value))"))
        } else {
            ("()", skip)
        };
        let (open, close) = if is_block(source, span) {
            ("", "")
        } else {
            ("{ ", " }")
        };
        let mut before = format!("let {binding} = {open}");
        let mut after = format!("{close}; #[allow(unreachable_code)] return {outcome};");
        if action.returns_value {
            before = format!("let yy_token: {TOKEN} = {RETURN_LABEL}: {{ {before}");
            after = format!("{after} }}; {RESULT}::Ok({OPTION}::Some(yy_token))");
        }
        let inline = if span.len() <= MAX_INLINED_LEN {
            "#[inline(always)]"
        } else {
            "#[inline]"
        };
        let before = format!("{ALLOW} {inline} {} {{ {before}", self.signature(unit));
        user_code.push(before, span.start, &action.code, after + " }");
        Ok(())
    }
}

fn is_block(source: &SourceFile, span: Span) -> bool {
    source.slice(span).starts_with('{')
        && code::braced_block(source.text(), span.start, Language::Rust)
            .is_ok_and(|block| block == span)
}
