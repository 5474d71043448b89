//! The user's code: items as they are, and each action as a function.
//!
//! An action's function takes only what the action mentions, and returns `Ok(Some(token))`,
//! `Ok(None)` to go on scanning, or the error of a `?`.

use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec, SourceFile, Span, UserCode,
    code::{self, Language, Piece, mentions},
    rust::{self, RETURN_LABEL},
};

use super::types::Types;
use crate::spec::{Action, RuleId, Spec};

const RESULT: &str = "::core::result::Result";
const OPTION: &str = "::core::option::Option";
const CONDITION: &str = "self::yy_machine::Condition";

/// Actions up to this many bytes long are always inlined, so that a parser sees their token's kind.
const MAX_INLINED_LEN: usize = 200;

/// The lints that the text around an action would raise. All others still apply to the action.
const FRAME_LINTS: &str = "dead_code, unused_lifetimes, single_use_lifetimes, unused_qualifications, \
    clippy::inline_always, clippy::unnecessary_wraps, clippy::missing_const_for_fn, \
    clippy::elidable_lifetime_names, clippy::needless_lifetimes, clippy::extra_unused_lifetimes, \
    clippy::let_unit_value, clippy::diverging_sub_expression, clippy::semicolon_if_nothing_returned, \
    clippy::needless_return, clippy::result_large_err, clippy::used_underscore_binding, \
    clippy::no_effect_underscore_binding, clippy::needless_pass_by_ref_mut, clippy::mut_mut";

/// The function of each rule that has an action.
pub type Actions = IndexVec<RuleId, Option<Function>>;

#[derive(Clone, Copy)]
pub struct Function {
    /// The rule that the code is written at.
    owner: RuleId,
    pub takes_text: bool,
    pub takes_span: bool,
    pub takes_extra: bool,
    pub takes_handle: bool,
    /// Whether all it does with its text is `literal(yytext)`, so that a constant may stand in.
    pub only_looks_up_text: bool,
}

/// Checks the Rust in `spec`, and makes items of it.
pub fn declare(
    source: &SourceFile,
    spec: &Spec,
    types: &Types,
    user_code: &mut UserCode,
    diagnostics: &mut Diagnostics,
) -> Actions {
    user_code.define_quiet(FRAME_LINTS);
    for &span in &spec.items {
        diagnostics.report(rust::check_items(source.slice(span), span.start));
        user_code.push_items(span.start, source.slice(span));
    }
    for &span in &spec.local_code {
        diagnostics.report(
            rust::check_items(source.slice(span), span.start).map_err(|_| stray_code(span)),
        );
        user_code.push_items(span.start, source.slice(span));
    }
    let mut actions: Actions = IndexVec::filled(None, spec.rules.len());
    for id in spec.rules.indices() {
        if let Action::Code(span) = spec.rules[id].action {
            let function = Function::new(id, source.slice(span));
            diagnostics.report(function.define(source, span, spec, types, user_code));
            actions[id] = Some(function);
        }
    }
    for id in spec.rules.indices().rev().filter(|&id| spec.rules[id].action == Action::Next) {
        actions[id] = actions[RuleId::new(id.index() + 1)];
    }
    actions
}

fn stray_code(span: Span) -> Diagnostic {
    Diagnostic::error("this code in the rules section belongs to no rule")
        .at(span, "only items such as `use`, `const` and `fn` may stand here")
        .with_help("a rule starts in the first column, and its action starts on the same line")
        .with_help("variables that the actions share go into the `%extra` type")
}

impl Function {
    fn new(owner: RuleId, code: &str) -> Self {
        let takes_handle = mentions(code, "yy");
        let shrinks = takes_handle && mentions(code, "less");
        let takes_text = shrinks || mentions(code, "yytext");
        let look_ups = code.matches("::literal(yytext)").count();
        Self {
            owner,
            takes_text,
            takes_span: shrinks || mentions(code, "yyspan"),
            takes_extra: mentions(code, "yyextra"),
            takes_handle,
            only_looks_up_text: takes_text
                && !takes_handle
                && look_ups == code.matches("yytext").count(),
        }
    }

    pub fn name(self) -> String {
        format!("yy_action_{}", self.owner.index() + 1)
    }

    fn signature(self, types: &Types) -> String {
        let Types { text, text_lifetime, .. } = types;
        let parameters = [
            (self.takes_text, format!("mut yytext: &{text_lifetime} {text}")),
            (self.takes_span, "mut yyspan: ::flm_support::Span".to_owned()),
            (self.takes_extra, format!("yyextra: &mut {}", types.alias("YyExtra"))),
            (
                self.takes_handle,
                format!(
                    "yy: &mut ::flm_support::scan::Handle<'_, {text_lifetime}, {text}, {CONDITION}>"
                ),
            ),
        ];
        let taken = parameters.into_iter().filter(|&(is_taken, _)| is_taken);
        let parameters: Vec<_> = taken
            .map(|(_, parameter)| format!("#[allow(unused_variables, unused_mut)] {parameter}"))
            .collect();
        let (name, generics, token, error) =
            (self.name(), types.generics(), types.alias("YyToken"), types.alias("YyError"));
        format!(
            "fn {name}{generics}({}) -> {RESULT}<{OPTION}<{token}>, {error}>",
            parameters.join(", ")
        )
    }

    /// Constants for the start conditions that the action names. Inside its function they hide
    /// nothing elsewhere, and no type: flex's manual has a condition called `str`.
    fn conditions(self, code: &str, spec: &Spec) -> String {
        let names = spec.conditions.iter().map(|condition| rust::identifier(&condition.name));
        let named = names.filter(|name| {
            (self.takes_handle || self.takes_extra) && mentions(code, name.trim_start_matches("r#"))
        });
        named.map(|name| format!("#[allow(non_upper_case_globals)] const {name}: {CONDITION} = {CONDITION}::{name}; ")).collect::<Vec<_>>().concat()
    }

    fn define(
        self,
        source: &SourceFile,
        span: Span,
        spec: &Spec,
        types: &Types,
        user_code: &mut UserCode,
    ) -> Result<(), Diagnostic> {
        if self.takes_extra && !types.has_extra {
            return Err(Diagnostic::error("this action uses `yyextra`, but the scanner has none")
                .at(span, "")
                .with_help("declare its type with `%extra`"));
        }
        let (token, skip) = (types.alias("YyToken"), format!("{RESULT}::Ok({OPTION}::None)"));
        let action =
            rust::check_action(source.slice(span), span.start, format!("return {skip}").as_str())?;
        let (binding, outcome) = if action.has_tail {
            // The underscore keeps rustc quiet where the action diverges.
            let convert = format!("::flm_support::scan::IntoOutcome::<{token}, _>::into_outcome");
            ("_yy_value", format!("{RESULT}::Ok({convert}(_yy_value))"))
        } else {
            ("()", skip)
        };
        let (open, close) = if is_block(source, span) { ("", "") } else { ("{ ", " }") };
        let mut before = format!("let {binding} = {open}");
        let mut after = format!("{close}; #[allow(unreachable_code)] return {outcome};");
        if action.returns_value {
            before = format!("let yy_token: {token} = {RETURN_LABEL}: {{ {before}");
            after = format!("{after} }}; {RESULT}::Ok({OPTION}::Some(yy_token))");
        }
        let inline = if span.len() <= MAX_INLINED_LEN { "#[inline(always)]" } else { "#[inline]" };
        let conditions = self.conditions(&action.code, spec);
        let before =
            format!("yy_quiet! {{ {inline} {} {{ {conditions}{before}", self.signature(types));
        user_code.push(before, span.start, &follow_less(&action.code), after + " } }");
        Ok(())
    }
}

fn is_block(source: &SourceFile, span: Span) -> bool {
    source.slice(span).starts_with('{')
        && code::braced_block(source.text(), span.start, Language::Rust)
            .is_ok_and(|block| block == span)
}

/// Makes each `yy.less(n)` shorten `yytext` and `yyspan` too.
fn follow_less(code: &str) -> String {
    let mut rewritten = String::new();
    let mut copied = 0;
    let mut recent = [""; 3];
    let mut is_less_call = Vec::new();
    for (piece, span) in code::pieces_of(code) {
        if piece == Piece::Mark(b'(') {
            is_less_call.push(recent == ["yy", ".", "less"]);
        } else if piece == Piece::Mark(b')') && is_less_call.pop() == Some(true) {
            rewritten += &code[copied..span.end];
            rewritten += ".assign(&mut yytext, &mut yyspan)";
            copied = span.end;
        }
        recent = [recent[1], recent[2], &code[span.range()]];
    }
    rewritten + &code[copied..]
}
