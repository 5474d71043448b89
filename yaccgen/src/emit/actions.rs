//! The user's half of the module: free code, an alias for each type, a function for each action.

use std::collections::BTreeMap;

use flm_gencore::{SourceFile, UserCode, rust::RETURN_LABEL};

use super::names;
use crate::semantics::{Action, ActionId, InputKind, Passing, Semantics, TypeId};

/// Lints that would fire on the frame around an action. Its body meets all others.
const FRAME_LINTS: &str = "dead_code, non_snake_case, unused_braces, single_use_lifetimes, unused_qualifications, \
    clippy::just_underscores_and_digits, clippy::used_underscore_binding, clippy::no_effect_underscore_binding, clippy::too_many_arguments, \
    clippy::needless_pass_by_value, clippy::trivially_copy_pass_by_ref, clippy::ptr_arg, clippy::boxed_local, \
    clippy::extra_unused_lifetimes, clippy::needless_lifetimes, clippy::elidable_lifetime_names, clippy::unnecessary_wraps, \
    clippy::let_unit_value, clippy::unused_unit, clippy::needless_late_init, clippy::let_and_return, clippy::missing_const_for_fn, \
    clippy::needless_pass_by_ref_mut, clippy::result_large_err, clippy::result_unit_err, clippy::similar_names, \
    clippy::unnecessary_semicolon, clippy::semicolon_if_nothing_returned, clippy::diverging_sub_expression, \
    clippy::borrowed_box, clippy::ref_option";
const HEAD: &str = "yy_quiet! { #[inline] fn";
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
    let mut by_offset: BTreeMap<usize, Vec<ActionId>> = BTreeMap::new();
    for (id, action) in semantics.actions.enumerated() {
        by_offset.entry(action.offset).or_default().push(id);
    }
    for ids in by_offset.values() {
        match ids[..] {
            [id] => push_function(&mut code, semantics, id),
            _ => push_macros(&mut code, semantics, ids),
        }
    }
    code
}

fn push_function(code: &mut UserCode, semantics: &Semantics, id: ActionId) {
    let action = &semantics.actions[id];
    let (rest, after) = frame(semantics, action, &mut |ty| semantics.alias(ty));
    let before = format!(
        "{HEAD} {}{}{rest}",
        names::action(id),
        names::generics([rest.as_str()])
    );
    code.push(before, action.offset, &action.body.code, after);
}

/// The action of a rule with parameters is one function for each use. A macro makes them all, so
/// that the block is written once, at its own line.
fn push_macros(code: &mut UserCode, semantics: &Semantics, ids: &[ActionId]) {
    let mut uses: BTreeMap<_, Vec<(ActionId, Vec<String>)>> = BTreeMap::new();
    for &id in ids {
        let mut types = Vec::new();
        let frame = frame(semantics, &semantics.actions[id], &mut |ty| {
            types.push(semantics.alias(ty));
            format!("$t{}", types.len())
        });
        uses.entry(frame).or_default().push((id, types));
    }
    for ((rest, after), uses) in uses {
        let (first, count) = (uses[0].0, uses[0].1.len());
        let holes: String = (1..=count)
            .map(|number| format!(", $t{number}:ty"))
            .collect();
        let before = format!(
            "macro_rules! yy_actions_{first} {{ ($name:ident [$($generics:tt)*]{holes}) => {{ {HEAD} $name $($generics)* {rest}"
        );
        let calls = uses.iter().map(|(id, types)| {
            let types = types.join(", ");
            let generics = names::generics([rest.as_str(), &types]);
            format!(
                " yy_actions_{first}!({} [{generics}], {types});",
                names::action(*id)
            )
        });
        let action = &semantics.actions[first];
        let after = format!("{after} }} }}{}", calls.collect::<String>());
        code.push(before, action.offset, &action.body.code, after);
    }
}

/// The text between a function's name and its action's block, and that after the block. It is
/// built from the inside out.
fn frame(
    semantics: &Semantics,
    action: &Action,
    type_name: &mut dyn FnMut(Option<TypeId>) -> String,
) -> (String, String) {
    let output = type_name(action.output);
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
            type_name(ty)
        ),
        InputKind::Borrowed(ty) => format!("{}: &{}", input.variable, type_name(Some(ty))),
        InputKind::Span => format!("{}: ::flm_support::Span", input.variable),
    });
    let params =
        params.map(|param| format!("#[allow(unused_variables)] {}", param.inner_declaration()));
    let signature = format!(
        "({}) -> {returns}",
        params.chain(inputs).collect::<Vec<_>>().join(", ")
    );
    (format!("{signature} {before}"), after + " }")
}
