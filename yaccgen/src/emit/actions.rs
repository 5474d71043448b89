//! The user's half of the module: free code, an alias for each type, a function for each action.

use std::collections::{BTreeMap, HashSet};

use flm_gencore::{SourceFile, UserCode, rust::RETURN_LABEL};

use super::names;
use crate::semantics::{Action, ActionId, InputKind, Passing, Semantics};

/// Lints that would fire on the frame around an action. Its body meets all others.
const FRAME_LINTS: &str = "dead_code, non_snake_case, unused_braces, single_use_lifetimes, unused_qualifications, \
    clippy::just_underscores_and_digits, clippy::used_underscore_binding, clippy::no_effect_underscore_binding, clippy::too_many_arguments, \
    clippy::needless_pass_by_value, clippy::trivially_copy_pass_by_ref, clippy::ptr_arg, clippy::boxed_local, \
    clippy::extra_unused_lifetimes, clippy::needless_lifetimes, clippy::elidable_lifetime_names, clippy::unnecessary_wraps, \
    clippy::let_unit_value, clippy::unused_unit, clippy::needless_late_init, clippy::let_and_return, clippy::missing_const_for_fn, \
    clippy::needless_pass_by_ref_mut, clippy::result_large_err, clippy::result_unit_err, clippy::similar_names, \
    clippy::unnecessary_semicolon, clippy::semicolon_if_nothing_returned, clippy::diverging_sub_expression, \
    clippy::borrowed_box, clippy::ref_option, clippy::uninlined_format_args";
/// The action of a rule with parameters is one function for each use. As the argument of this macro
/// its block is written once, and errors and panics in it point at its own line.
const SHARE: &str = "macro_rules! yy_share { ($([$($head:tt)*] [$alias:item])* => $body:tt) => \
    { $(yy_quiet! { #[allow(elided_lifetimes_in_paths)] $($head)* { $alias $body } })* } }";
/// Defined inside the action, where it sees `yy`.
const YYERROR: &str = "#[allow(unused_macros, unused_macro_rules)] macro_rules! YYERROR { \
    () => {{ yy.raise(); return ::core::result::Result::Ok(::core::option::Option::None) }}; \
    ($yy_error:expr) => {{ yy.raise(); return ::core::result::Result::Err(::core::convert::From::from($yy_error)) }} }";
/// What a shared block calls the type of its result.
const SHARED_OUTPUT: &str = "YyOutput";
/// Blanks enough to keep what follows out of rustc's excerpt of a line.
const ASIDE: usize = 150;
const ALIAS: &str = "#[allow(dead_code, unused_parens, clippy::type_complexity)] type";

pub(super) fn user_code(source: &SourceFile, semantics: &Semantics) -> UserCode {
    let mut code = UserCode::default();
    code.define_quiet(FRAME_LINTS);
    for &span in &semantics.code {
        code.push_items(span.start, source.slice(span));
    }
    let line_of = |offset| source.position(offset).line;
    let action_lines: HashSet<usize> =
        semantics.actions.iter().map(|action| line_of(action.offset)).collect();
    for (id, ty) in semantics.types.enumerated() {
        // In `name -> Type : a { … }` only one of the two can have its column. The action gets it.
        let line = line_of(ty.offset);
        let (offset, blanks) = if action_lines.contains(&line) {
            (source.line(line).end, ASIDE)
        } else {
            (ty.offset, 0)
        };
        let before = format!("{:blanks$}{ALIAS} {} = ", "", semantics.alias(Some(id)));
        code.push(before, offset, &ty.text, ";".into());
    }
    let error = format!("{ALIAS} {} = ", semantics.error_alias());
    match &semantics.error_type {
        Some(ty) => code.push(error, ty.offset, &ty.text, ";".into()),
        None => code.push(error, source.text().len(), "::flm_support::BoxError", ";".into()),
    }
    let mut alike: BTreeMap<_, Vec<ActionId>> = BTreeMap::new();
    for (id, action) in semantics.actions.enumerated() {
        let key = (action.offset, &action.body.code, frame(semantics, action, SHARED_OUTPUT));
        alike.entry(key).or_default().push(id);
    }
    if alike.len() < semantics.actions.len() {
        code.push(SHARE.into(), 0, "", String::new());
    }
    for ((offset, block, (before, after)), ids) in alike {
        let (before, after) = match ids[..] {
            [id] => {
                let action = &semantics.actions[id];
                let (before, after) = frame(semantics, action, &semantics.alias(action.output));
                (format!("yy_quiet! {{ {} {before}", head(semantics, id, &before)), after)
            }
            _ => {
                let uses: String =
                    ids.iter().map(|&id| shared_use(semantics, id, &before)).collect();
                (format!("yy_share! {{ {uses}=> {{ {before}"), after + " }")
            }
        };
        code.push(before, offset, block, after + " }");
    }
    code
}

/// What `yy_share!` needs to make one function of a shared block.
fn shared_use(semantics: &Semantics, id: ActionId, frame: &str) -> String {
    let output = semantics.alias(semantics.actions[id].output);
    let (head, generics) = (head(semantics, id, frame), names::generics([output.as_str()]));
    format!("[{head}] [type {SHARED_OUTPUT}{generics} = {output};] ")
}

/// What an action has if it does not fail: `YYERROR!()` leaves it with neither value nor error.
fn success_type(action: &Action, output: &str) -> String {
    if action.raises { format!("::core::option::Option<{output}>") } else { output.to_owned() }
}

fn result_type(semantics: &Semantics, action: &Action, output: &str) -> String {
    let output = success_type(action, output);
    if action.body.may_fail {
        format!("::core::result::Result<{output}, {}>", semantics.error_alias())
    } else {
        output
    }
}

/// The text before and after an action's block, within its function. It is built from the inside out.
fn frame(semantics: &Semantics, action: &Action, output: &str) -> (String, String) {
    let (mut before, mut after) = (String::new(), String::new());
    let mut wrap = |outer_before: String, outer_after: String| {
        before.insert_str(0, &outer_before);
        after += &outer_after;
    };
    if let Some(result) = &action.assigns {
        let opening = if action.inputs.iter().any(|input| input.variable == *result) {
            "{ ".to_owned()
        } else {
            format!("{{ #[allow(unused_mut)] let mut {result}: {output}; ")
        };
        wrap(opening, format!("; #[allow(unreachable_code)] {result} }}"));
    }
    if action.body.returns_value {
        wrap(format!("{{ {RETURN_LABEL}: "), " }".into());
    }
    let returns = result_type(semantics, action, output);
    if action.raises {
        wrap(
            format!("{{ {YYERROR} let _yy_value: {output} = "),
            "; #[allow(unreachable_code)] ::core::option::Option::Some(_yy_value) }".into(),
        );
    }
    if action.body.may_fail {
        wrap(
            format!("{{ let _yy_value: {} = ", success_type(action, output)),
            "; #[allow(unreachable_code)] ::core::result::Result::Ok(_yy_value) }".into(),
        );
    }
    let params = action.params.iter().map(|&param| &semantics.params[param]);
    for param in params.filter(|param| param.passing == Passing::Owned) {
        let (name, slot) = (&param.name, param.inner_name());
        wrap(
            format!(
                "{{ #[allow(unused_mut)] let mut {name} = {slot}.take(); let yy_value = ::flm_support::parse::call(|| -> {returns} "
            ),
            format!("); {slot}.put({name}); yy_value }}"),
        );
    }
    (before, after)
}

/// An action's function up to its body, which starts with `frame`.
fn head(semantics: &Semantics, id: ActionId, frame: &str) -> String {
    let action = &semantics.actions[id];
    let returns = result_type(semantics, action, &semantics.alias(action.output));
    let params = action.params.iter().map(|&param| &semantics.params[param]);
    let inputs = action.inputs.iter().map(|input| match input.kind {
        InputKind::Owned(ty) => {
            format!("#[allow(unused_mut)] mut {}: {}", input.variable, semantics.alias(ty))
        }
        InputKind::Borrowed(ty) => format!("{}: &{}", input.variable, semantics.alias(Some(ty))),
        InputKind::Span => format!("{}: ::flm_support::Span", input.variable),
    });
    let params =
        params.map(|param| format!("#[allow(unused_variables)] {}", param.inner_declaration()));
    let signals = action
        .takes_signals
        .then(|| "#[allow(unused_variables)] yy: &mut ::flm_support::parse::Signals".to_owned());
    let signature = format!(
        "({}) -> {returns}",
        params.chain(signals).chain(inputs).collect::<Vec<_>>().join(", ")
    );
    let generics = names::generics([signature.as_str(), frame]);
    format!("#[inline] fn {}{generics}{signature}", names::action(id))
}
