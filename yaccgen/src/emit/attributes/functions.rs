//! The user's half: an alias for each type, and a function for each equation and check.

use flm_gencore::{
    UserCode,
    code::pieces_of,
    collections::{Collection, Gather, Map, Set},
    output::USER_CODE,
};

use super::AttributeWriter;
use crate::{
    attributes::{AttributedRule, Function, FunctionId, Input},
    emit::{actions::NEVER, names},
    semantics::{Param, Passing},
    tree::Count,
};

/// A check ends with `Ok(Some(()))` if it passes.
const YYERROR: &str = "#[allow(unused_macros)]
    macro_rules! YYERROR {
        () => { return ::core::result::Result::Ok(::core::option::Option::None) };
        ($yy_error:expr_2021) => { return ::core::result::Result::Err(::core::convert::From::from($yy_error)) }
    }";
/// These would fire in the user's own code, on the variables that stand for `$1.a` and the like.
const ALLOW_VARIABLES: &str = "clippy::used_underscore_binding, clippy::uninlined_format_args, clippy::just_underscores_and_digits";

pub(super) fn name(id: FunctionId) -> String {
    format!("yy_statement_{id}")
}

impl AttributeWriter<'_> {
    pub(super) fn user_code(&self, code: &mut UserCode) {
        for (alias, ty) in self.aliases.iter().zip(&self.grammar.types) {
            code.push_framed(
                format!("    type {alias} = {USER_CODE};"),
                Vec::new(),
                ty.offset,
                &ty.text,
            );
        }
        // The uses of a rule with parameters share one frame, so that its code is written once.
        let mut frames: Map<(usize, &str), (String, Set<String>)> = Map::new();
        for rule in &self.grammar.rules {
            let of_equations = rule.equations.iter().filter_map(|it| it.function);
            for id in of_equations.chain(rule.checks.iter().map(|it| it.function)) {
                let function = &self.grammar.functions[id];
                let (text, shared) =
                    frames.entry((function.offset, &function.body.code)).or_default();
                *text += &self.function(rule, id);
                shared.add_all(self.params_of(function).map(|param| param.name.clone()));
                shared.add_all(function.inputs.iter().map(|(variable, _)| variable.clone()));
                shared.add_all(function.body.breaks_to_label.then(|| function.body.label.clone()));
            }
        }
        for ((offset, body), (text, shared)) in frames {
            code.push_framed(text, shared.into_iter().gather(), offset, body);
        }
    }

    pub(super) fn params_of(&self, function: &Function) -> impl Iterator<Item = &Param> {
        self.grammar.params.iter().filter(|param| function.body.facts.uses(&param.name))
    }

    fn function(&self, rule: &AttributedRule, id: FunctionId) -> String {
        let function = &self.grammar.functions[id];
        let params = self.params_of(function).map(|param| (&param.name, shared_type(param)));
        let inputs =
            function.inputs.iter().map(|(name, input)| (name, self.input_type(rule, input)));
        let mut parameters = String::new();
        // Lints see the names that the code shares, so the frame uses each.
        let mut uses = String::new();
        let mut count = 0;
        let mut allow = ALLOW_VARIABLES.to_owned();
        for (name, ty) in params.chain(inputs) {
            parameters += &format!("\n    mut {name}: {ty},");
            uses += &format!("let _ = &mut {name};\n    ");
            count += 1;
        }
        if !function.inputs.is_empty() {
            allow += ", non_snake_case";
        }
        let mut block = format!("{{ {USER_CODE} }}");
        if function.body.breaks_to_label {
            block = format!("{{ {}: {block} }}", function.body.label);
        }
        let run = format!("if true {block} else {{ {NEVER} }}");
        let (returns, body) = match function.output {
            Some(ty) => {
                let ty = &self.aliases[ty];
                (ty.clone(), format!("let yy_value: {ty} =\n        {run};\n    yy_value"))
            }
            None => (
                format!(
                    "::core::result::Result<::core::option::Option<()>, {}>",
                    self.parser.semantics.error_alias()
                ),
                format!(
                    "{YYERROR}\n    let () =\n        {run};\n    ::core::result::Result::Ok(::core::option::Option::Some(()))"
                ),
            ),
        };
        let signature = format!("fn({parameters}) -> {returns}");
        format!(
            "#[allow({allow})]\n{}#[inline]\nfn {}{}({parameters}\n) -> {returns} {{\n    {uses}{body}\n}}\n",
            names::allow_parameters(count),
            name(id),
            generics(&signature),
        )
    }

    fn input_type(&self, rule: &AttributedRule, input: &Input) -> String {
        let (item, count) = match input {
            Input::Span(_) => return "::flm_support::Span".to_owned(),
            Input::Text(children) => ("&'input str".to_owned(), children.count),
            Input::Bytes(children) => ("&'input [u8]".to_owned(), children.count),
            Input::Attribute(occurrence) => {
                let ty = &self.aliases[self.grammar.attributes[occurrence.attribute].ty];
                match rule.slots[occurrence.slot].children.count {
                    Count::One => return format!("&'yy ({ty},)"),
                    count => (format!("&'yy {ty}"), count),
                }
            }
        };
        match count {
            Count::One => item,
            Count::Optional => format!("::core::option::Option<{item}>"),
            Count::Many => {
                format!("impl ::core::iter::Iterator<Item = {item}> + ::core::clone::Clone")
            }
        }
    }
}

/// The lifetimes in a signature. `'yy` is that of the borrowed values, which all others outlive.
fn generics(signature: &str) -> String {
    let all = names::lifetimes([signature]);
    let bound = if all.contains(&"'yy") { ": 'yy" } else { "" };
    let declare = |&name: &&str| format!("{name}{}, ", if name == "'yy" { "" } else { bound });
    format!("<{}>", all.iter().map(declare).gather::<String>())
}

/// The shared reference that a statement gets for a parameter.
fn shared_type(param: &Param) -> String {
    let ty = &param.ty;
    match param.passing {
        Passing::Shared => ty.clone(),
        Passing::Owned => format!("&{ty}"),
        // The borrow is only as long as the evaluation, so a lifetime before the `mut` goes too.
        Passing::Unique => {
            let after_mut = pieces_of(ty).find(|(_, span)| &ty[span.range()] == "mut");
            format!("&{}", &ty[after_mut.map_or(1, |(_, span)| span.end)..])
        }
    }
}
