//! The user's code: items as they are, and each action as a function.
//!
//! An action's function takes only what the action uses, and returns `Ok(Some(token))`,
//! `Ok(None)` to go on scanning, or the error of a `?`.

use flm_gencore::{
    IndexVec, SourceFile, Span, UserCode,
    collections::{Collection, Gather},
    output::USER_CODE,
    rust::{self, CheckedAction, Edit, Facts, Role},
};

use super::types::Types;
use crate::{
    resolve::{ActionCode, Resolved},
    spec::RuleId,
    syntax::RuleAction,
};

const RESULT: &str = "::core::result::Result";
const OPTION: &str = "::core::option::Option";
const NEVER: &str = "::flm_support::parse::never()";
const CONDITION: &str = "self::yy_machine::Condition";

/// Actions up to this many bytes long are always inlined, so that a parser sees their token's kind.
const MAX_INLINED_LEN: usize = 200;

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
    /// Whether the action calls `yy.emit` itself.
    pub takes_emitter: bool,
    /// Whether it may call `yy.emit`, `yy.push_input` and `yy.reject`, itself or by a helper.
    pub emits: bool,
    pub pushes: bool,
    pub rejects: bool,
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
        let resizes = resizing_calls(facts).next().is_some();
        let takes_text = resizes || facts.uses("yytext");
        let is_look_up = |role: &Role| matches!(role, Role::FunctionArgument { function } if function == "literal");
        Self {
            owner,
            takes_text,
            takes_span: resizes || facts.uses("yyspan"),
            takes_extra: facts.uses("yyextra"),
            takes_handle,
            takes_emitter: facts.calls("yy", "emit").next().is_some(),
            emits: facts.may_call("yy", "emit"),
            pushes: facts.may_call("yy", "push_input"),
            rejects: facts.may_call("yy", "reject"),
            only_looks_up_text: takes_text
                && !takes_handle
                && facts.uses_of("yytext").all(|it| is_look_up(&it.role)),
        }
    }

    pub fn name(self) -> String {
        format!("yy_action_{}", self.owner.index() + 1)
    }

    /// The name and the type of each parameter.
    fn parameters(self, types: &Types) -> Vec<(&'static str, String)> {
        let Types { text, text_lifetime, .. } = types;
        let handle =
            format!("::flm_support::scan::Handle<'_, {text_lifetime}, {text}, {CONDITION}>");
        let [token, error] = ["yy_token_type", "yy_error_type"].map(|name| types.alias(name));
        let emitter = format!("&::flm_support::scan::Emitter<'_, {token}, {error}>");
        let parameters = [
            self.takes_text.then(|| ("yytext", format!("&{text_lifetime} {text}"))),
            self.takes_span.then(|| ("yyspan", "::flm_support::Span".to_owned())),
            self.takes_extra.then(|| ("yyextra", format!("&mut {}", types.alias("yy_extra_type")))),
            self.takes_handle.then(|| ("yy", format!("&mut {handle}"))),
            self.takes_emitter.then_some(("yy_emitter", emitter)),
        ];
        parameters.into_iter().flatten().gather()
    }

    /// The frame has short lines, since rustc may quote them.
    fn define(
        self,
        source: &SourceFile,
        code: &ActionCode,
        spec: &Resolved,
        types: &Types,
        user_code: &mut UserCode,
    ) {
        let ActionCode { span, checked: action, .. } = code;
        let mut edits = action.edits.clone();
        edits.add_all(follow_lexeme(&action.facts));
        edits.add_all(redirect_emit(&action.facts));
        let mut variables = Vec::new();
        let mut parameters = String::new();
        for (name, ty) in self.parameters(types) {
            parameters += &format!("\n    mut {name}: {ty},");
            variables.push(name.to_owned());
        }
        let mut preamble = conditions(code, spec, &mut edits, &mut variables);
        // Lints see the variables that the action shares with its frame.
        for name in &variables {
            preamble += &format!("let _ = &mut {name};\n    ");
        }
        let inline = if span.len() <= MAX_INLINED_LEN { "#[inline(always)]" } else { "#[inline]" };
        let token = types.alias("yy_token_type");
        let function = format!(
            "{inline}\nfn {name}{generics}({parameters}\n) -> {RESULT}<{OPTION}<{token}>, {error}> {{\n    \
             {preamble}{body}\n}}",
            name = self.name(),
            generics = types.generics(),
            error = types.alias("yy_error_type"),
            body = body(action, &token),
        );
        variables.add_all(action.breaks_to_label.then(|| action.label.clone()));
        let text = rust::edited(source.slice(*span), span.start, &mut edits);
        user_code.push_framed(function, variables, span.start, &text);
    }
}

/// The statements that run an action and return its outcome.
fn body(action: &CheckedAction, token: &str) -> String {
    let block = if action.is_block { USER_CODE.to_owned() } else { format!("{{ {USER_CODE} }}") };
    let (binding, outcome) = if !action.has_tail {
        ("()".to_owned(), format!("{OPTION}::None"))
    } else if action.ends_in_typed_value {
        // rustc can then infer the target of `into()`, and reports a wrong type in the action itself.
        (format!("yy_value: {token}"), format!("{OPTION}::Some(yy_value)"))
    } else {
        let convert = format!("::flm_support::scan::IntoOutcome::<{token}, _>::into_outcome");
        ("yy_value".to_owned(), format!("{convert}(yy_value)"))
    };
    // The `else` keeps what follows reachable, to rustc's lint, after an action that diverges.
    let run = format!("let {binding} =\n        if true {block} else {{ {NEVER} }};");
    let outcome = format!("{RESULT}::Ok({outcome})");
    if !action.breaks_to_label {
        return format!("{run}\n    {outcome}");
    }
    format!(
        "let yy_token: {token} = {}: {{\n    {run}\n    return {outcome};\n    }};\n    \
         {RESULT}::Ok({OPTION}::Some(yy_token))",
        action.label
    )
}

/// Declares the start conditions that an action names. Inside its function they hide nothing
/// elsewhere, and no type: flex's manual has a condition called `str`.
fn conditions(
    code: &ActionCode,
    spec: &Resolved,
    edits: &mut Vec<Edit>,
    variables: &mut Vec<String>,
) -> String {
    let mut declarations = String::new();
    for condition in &code.conditions {
        let name = rust::identifier(&spec.conditions[condition.id].name);
        let path = format!("{CONDITION}::{name}");
        // A variable cannot shadow a constant. It can shadow a variable, but no pattern tests for
        // one. And rustc warns of a pattern that is a constant in lower case.
        if condition.is_shadowed || name.contains(char::is_lowercase) {
            let text = format!("YY_CONDITION_{}", condition.id.index());
            declarations += &format!("const {text}: {CONDITION} = {path};\n    ");
            edits.add_all(condition.patterns.iter().map(|&span| Edit { span, text: text.clone() }));
        }
        if condition.is_shadowed {
            // Without `mut`, rustc objects to a variable that is named like a variant of its type.
            declarations += &format!("let mut {name} = {path};\n    ");
            variables.push(name);
        } else {
            declarations += &format!("const {name}: {CONDITION} = {path};\n    ");
        }
    }
    declarations
}

/// Turns each `yy.emit(token)` into `yy_emitter.emit(token).at(yy)`. The emitter knows the token
/// type, whatever its lifetimes, and leaves `yy` free to be used in the argument.
fn redirect_emit(facts: &Facts) -> impl Iterator<Item = Edit> {
    facts.calls("yy", "emit").flat_map(|(handle, end)| {
        [
            Edit { span: handle, text: "yy_emitter".to_owned() },
            Edit { span: Span::new(end, end), text: ".at(yy)".to_owned() },
        ]
    })
}

/// The offset at which each `yy.less(n)` and `yy.advance(n)` ends.
fn resizing_calls(facts: &Facts) -> impl Iterator<Item = usize> {
    facts.calls("yy", "less").chain(facts.calls("yy", "advance")).map(|(_, end)| end)
}

/// Makes each call that resizes the lexeme update `yytext` and `yyspan` too.
fn follow_lexeme(facts: &Facts) -> Vec<Edit> {
    let mut edits = Vec::new();
    for end in resizing_calls(facts) {
        let target = |name| {
            // Once the action has bound the name itself, only a later free use shows that it is
            // the scanner's again.
            let is_rebound =
                facts.bindings().iter().any(|it| it.name == name && it.span.start < end);
            let is_ours = !is_rebound || facts.uses_of(name).any(|it| it.span.start >= end);
            if is_ours { name } else { "::core::default::Default::default()" }
        };
        let text = format!(".assign(&mut {}, &mut {})", target("yytext"), target("yyspan"));
        edits.push(Edit { span: Span::new(end, end), text });
    }
    edits
}
