//! The user's half of the module: free code, an alias for each type, a function for each action.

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
    clippy::unnecessary_semicolon, clippy::semicolon_if_nothing_returned, clippy::diverging_sub_expression";
const ALIAS: &str = "#[allow(dead_code, unused_parens, clippy::type_complexity)] type";

pub(super) fn user_code(source: &SourceFile, semantics: &Semantics) -> UserCode {
    let mut code = UserCode::default();
    code.define_quiet(FRAME_LINTS);
    for &span in &semantics.code {
        code.push_items(span.start, source.slice(span));
    }
    for (id, ty) in semantics.types.enumerated() {
        code.push(
            format!("{ALIAS} {} = ", semantics.alias(Some(id))),
            ty.offset,
            &ty.text,
            ";".into(),
        );
    }
    let error = format!("{ALIAS} {} = ", semantics.error_alias());
    match &semantics.error_type {
        Some(ty) => code.push(error, ty.offset, &ty.text, ";".into()),
        None => code.push(
            error,
            source.text().len(),
            "::flm_support::BoxError",
            ";".into(),
        ),
    }
    for (id, action) in semantics.actions.enumerated() {
        let (before, after) = frame(semantics, id, action);
        code.push(before, action.offset, &action.body.code, after);
    }
    code
}

/// The text before and after an action's block. It is built from the inside out.
fn frame(semantics: &Semantics, id: ActionId, action: &Action) -> (String, String) {
    let output = semantics.alias(action.output);
    let (mut before, mut after) = (String::new(), String::new());
    let mut wrap = |outer_before: String, outer_after: String| {
        before.insert_str(0, &outer_before);
        after += &outer_after;
    };
    if let Some(result) = &action.assigns {
        wrap(
            format!("{{ #[allow(unused_mut)] let mut {result}: {output}; "),
            format!("; #[allow(unreachable_code)] {result} }}"),
        );
    }
    if action.body.returns_value {
        wrap(format!("{{ {RETURN_LABEL}: "), " }".into());
    }
    let mut returns = output.clone();
    if action.body.may_fail {
        returns = format!(
            "::core::result::Result<{output}, {}>",
            semantics.error_alias()
        );
        wrap(
            format!("{{ let _yy_value: {output} = "),
            "; #[allow(unreachable_code)] ::core::result::Result::Ok(_yy_value) }".into(),
        );
    }
    let params = action.params.iter().map(|&param| &semantics.params[param]);
    for param in params
        .clone()
        .filter(|param| param.passing == Passing::Owned)
    {
        let (name, slot) = (&param.name, param.inner_name());
        wrap(
            format!(
                "{{ #[allow(unused_mut)] let mut {name} = {slot}.take(); let yy_value = ::flm_support::parse::call(|| -> {returns} "
            ),
            format!("); {slot}.put({name}); yy_value }}"),
        );
    }
    let inputs = action.inputs.iter().map(|input| match input.kind {
        InputKind::Owned(ty) => format!(
            "#[allow(unused_mut)] mut {}: {}",
            input.variable,
            semantics.alias(ty)
        ),
        InputKind::Span => format!("{}: ::flm_support::Span", input.variable),
    });
    let params =
        params.map(|param| format!("#[allow(unused_variables)] {}", param.inner_declaration()));
    let signature = format!(
        "({}) -> {returns}",
        params.chain(inputs).collect::<Vec<_>>().join(", ")
    );
    let generics = names::generics([signature.as_str(), &before]);
    (
        format!(
            "yy_quiet! {{ #[inline] fn {}{generics}{signature} {before}",
            names::action(id)
        ),
        after + " }",
    )
}
