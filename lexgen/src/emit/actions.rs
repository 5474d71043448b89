//! The user's code: items as they are, and each action as a function.
//!
//! An action's function takes only what the action uses, and returns `Ok(Some(token))`,
//! `Ok(None)` to go on scanning, or the error of a `?`.

use flm_gencore::{
    IndexVec, SourceFile, Span, UserCode,
    rust::{self, Edit, Facts, Role},
};

use super::types::Types;
use crate::{
    resolve::{ActionCode, Resolved},
    spec::RuleId,
    syntax::RuleAction,
};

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
pub type ActionFunctions = IndexVec<RuleId, Option<Function>>;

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

/// Makes items of the Rust in `spec`.
pub fn declare(
    source: &SourceFile,
    spec: &Resolved,
    types: &Types,
    user_code: &mut UserCode,
) -> ActionFunctions {
    user_code.define_quiet(FRAME_LINTS);
    for &span in &spec.items {
        user_code.push_items(span.start, source.slice(span));
    }
    let mut actions: ActionFunctions = IndexVec::filled(None, spec.rules.len());
    for (id, rule) in spec.rules.enumerated() {
        if let Some(code) = &rule.code {
            let function = Function::new(id, &code.checked.facts);
            function.define(source, code, spec, types, user_code);
            actions[id] = Some(function);
        }
    }
    for id in spec.rules.indices().rev().filter(|&id| spec.rules[id].action == RuleAction::Next) {
        actions[id] = actions[RuleId::new(id.index() + 1)];
    }
    actions
}

impl Function {
    fn new(owner: RuleId, facts: &Facts) -> Self {
        let takes_handle = facts.uses("yy");
        let takes_text = facts.uses("yytext");
        let is_look_up = |role: &Role| matches!(role, Role::FunctionArgument { function } if function == "literal");
        Self {
            owner,
            takes_text,
            takes_span: facts.uses("yyspan"),
            takes_extra: facts.uses("yyextra"),
            takes_handle,
            only_looks_up_text: takes_text
                && !takes_handle
                && facts.uses_of("yytext").all(|it| is_look_up(&it.role)),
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
        let name = self.name();
        let generics = types.generics();
        let token = types.alias("YyToken");
        let error = types.alias("YyError");
        format!(
            "fn {name}{generics}({}) -> {RESULT}<{OPTION}<{token}>, {error}>",
            parameters.join(", ")
        )
    }

    fn define(
        self,
        source: &SourceFile,
        code: &ActionCode,
        spec: &Resolved,
        types: &Types,
        user_code: &mut UserCode,
    ) {
        let ActionCode { span, checked: action, .. } = code;
        let token = types.alias("YyToken");
        let (binding, outcome) = if action.has_tail {
            // The underscore keeps rustc quiet where the action diverges.
            let convert = format!("::flm_support::scan::IntoOutcome::<{token}, _>::into_outcome");
            ("_yy_value", format!("{RESULT}::Ok({convert}(_yy_value))"))
        } else {
            ("()", format!("{RESULT}::Ok({OPTION}::None)"))
        };
        let (open, close) = if action.is_block { ("", "") } else { ("{ ", " }") };
        let ty = if action.ends_in_conversion { format!(": {token}") } else { String::new() };
        let mut before = format!("let {binding}{ty} = {open}");
        let mut after = format!("{close}; #[allow(unreachable_code)] return {outcome};");
        if action.returns_value {
            before = format!("let yy_token: {token} = {}: {{ {before}", action.label);
            after = format!("{after} }}; {RESULT}::Ok({OPTION}::Some(yy_token))");
        }
        let inline = if span.len() <= MAX_INLINED_LEN { "#[inline(always)]" } else { "#[inline]" };
        let mut edits = action.edits.clone();
        edits.extend(follow_less(&action.facts));
        let conditions = conditions(code, spec, &mut edits);
        let before =
            format!("yy_quiet! {{ {inline} {} {{ {conditions}{before}", self.signature(types));
        let body = rust::edited(source.slice(*span), span.start, &mut edits);
        user_code.push(before, span.start, &body, after + " } }");
    }
}

/// Declares the start conditions that an action names. Inside its function they hide nothing
/// elsewhere, and no type: flex's manual has a condition called `str`.
fn conditions(code: &ActionCode, spec: &Resolved, edits: &mut Vec<Edit>) -> String {
    let mut declarations = String::new();
    for condition in &code.conditions {
        let name = rust::identifier(&spec.conditions[condition.id].name);
        let path = format!("{CONDITION}::{name}");
        // A variable cannot shadow a constant. It can shadow a variable, but no pattern tests for
        // one. And rustc warns of a pattern that is a constant in lower case.
        if condition.is_shadowed || name.contains(char::is_lowercase) {
            edits.extend(condition.patterns.iter().map(|&span| Edit { span, text: path.clone() }));
        }
        declarations += &if condition.is_shadowed {
            format!(
                "#[allow(bindings_with_variant_name, non_snake_case, unused_variables)] let {name} = {path}; "
            )
        } else {
            format!("#[allow(non_upper_case_globals)] const {name}: {CONDITION} = {path}; ")
        };
    }
    declarations
}

/// Makes each `yy.less(n)` shorten `yytext` and `yyspan` too, if the action has them.
fn follow_less(facts: &Facts) -> Vec<Edit> {
    let mut edits = Vec::new();
    for handle in facts.uses_of("yy") {
        let Role::Receiver { ref method, end } = handle.role else { continue };
        if method != "less" {
            continue;
        }
        let target = |name| {
            // Once the action has bound the name itself, only a later free use shows that it is
            // the scanner's again.
            let is_rebound =
                facts.bindings().iter().any(|it| it.name == name && it.span.start < end);
            let is_ours = facts.uses_of(name).any(|it| !is_rebound || it.span.start >= end);
            if is_ours { name } else { "::core::default::Default::default()" }
        };
        let text = format!(".assign(&mut {}, &mut {})", target("yytext"), target("yyspan"));
        edits.push(Edit { span: Span::new(end, end), text });
    }
    edits
}
