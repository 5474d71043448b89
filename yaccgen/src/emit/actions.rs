//! The user's half of the module: free code, an alias for each type, a function for each action.

use flm_gencore::{
    SourceFile, UserCode,
    collections::{Collection, Gather, Map, MergeSort, Set},
    output::USER_CODE,
};

use super::{Emitter, names};
use crate::semantics::{ActionId, InputKind, Passing};

/// Defined inside the action, where it sees `yy`.
const YYERROR: &str = "macro_rules! YYERROR {
        () => {{ yy.raise(); return ::core::result::Result::Ok(::core::option::Option::None) }};
        ($yy_error:expr_2021) => {{ yy.raise(); return ::core::result::Result::Err(::core::convert::From::from($yy_error)) }}
    }";
/// These would fire in the user's own block, on the variables that stand for `$1` and the like.
const ALLOW_VARIABLES: &str =
    "#[allow(clippy::used_underscore_binding, clippy::uninlined_format_args)]\n";
pub(super) const NEVER: &str = "::flm_support::parse::never()";

pub(super) fn user_code(source: &SourceFile, parser: &Emitter) -> UserCode {
    let semantics = parser.semantics;
    let mut code = UserCode::default();
    for &span in &semantics.code {
        code.push_items(span.start, source.slice(span));
    }
    let end_of_line = |offset| source.line_around(offset).end;
    let action_lines: Set<usize> =
        semantics.actions.iter().map(|action| end_of_line(action.offset)).gather();
    let alias = |name: &str, ty: &str| {
        format!("    type {name}{} = {USER_CODE};", semantics.alias_generics(ty).declared())
    };
    for (id, ty) in semantics.types.enumerated() {
        // In `name -> Type : a { … }` the type and the action go to different files, unless a line
        // is crowded. Then only the first keeps its column, and that should be the action.
        let line_end = end_of_line(ty.offset);
        let offset = if action_lines.contains(&line_end) { line_end } else { ty.offset };
        code.push_framed(alias(&parser.alias_names[id], &ty.text), Vec::new(), offset, &ty.text);
    }
    let (offset, error) = match &semantics.error_type {
        Some(ty) => (ty.offset, ty.text.as_str()),
        None => (source.text().len(), "::flm_support::BoxError"),
    };
    code.push_framed(alias("YyError", error), Vec::new(), offset, error);
    if let Some(own) = &semantics.own_tokens {
        code.push_framed(
            alias("YyOwnToken", &own.ty.text),
            Vec::new(),
            own.ty.offset,
            &own.ty.text,
        );
        super::own_tokens::conversion(source, parser, own, &mut code);
    }

    // The action of a rule with parameters is one function for each use. They share one frame, so
    // that the block is written once, at its own line.
    let mut frames: Map<_, (Vec<String>, Vec<String>)> = Map::new();
    for (id, action) in semantics.actions.enumerated() {
        let (functions, shared) = frames.entry((action.offset, &action.body.code)).or_default();
        let function = FunctionWriter::new(parser, id);
        functions.push(function.text());
        shared.add_all(function.shared_names());
    }
    for ((offset, block), (functions, mut shared)) in frames {
        shared.merge_sort();
        shared.dedup();
        code.push_framed(functions.join("\n"), shared, offset, block);
    }
    code
}

fn is_snake_case(name: &str) -> bool {
    !name.contains(char::is_uppercase) && !name.trim_matches('_').contains("__")
}

/// The function around one action.
struct FunctionWriter<'a> {
    parser: &'a Emitter<'a>,
    id: ActionId,
    /// The type of the rule's value.
    output: String,
    returns: String,
}

impl<'a> FunctionWriter<'a> {
    fn new(parser: &'a Emitter, id: ActionId) -> Self {
        let semantics = parser.semantics;
        let action = &semantics.actions[id];
        let output = parser.alias(action.output);
        // `YYERROR!()` leaves with neither a value nor an error.
        let success = if action.raises {
            format!("::core::option::Option<{output}>")
        } else {
            output.clone()
        };
        let returns = if action.body.may_fail {
            format!("::core::result::Result<{success}, {}>", semantics.error_alias())
        } else {
            success
        };
        Self { parser, id, output, returns }
    }

    /// The variables and the label that the user's block may name.
    fn shared_names(&self) -> Vec<String> {
        let action = &self.parser.semantics.actions[self.id];
        let params =
            action.params.iter().map(|&param| self.parser.semantics.params[param].name.clone());
        let mut names: Vec<String> = params.gather();
        names.add_all(action.inputs.iter().map(|input| input.variable.clone()));
        names.add_all(action.assigns.clone());
        names.add_all(action.takes_signals.then(|| "yy".to_owned()));
        names.add_all(action.body.breaks_to_label.then(|| action.body.label.clone()));
        names
    }

    /// One parameter to a line, which keeps rustc's excerpts short.
    fn text(&self) -> String {
        let parser = self.parser;
        let semantics = parser.semantics;
        let action = &semantics.actions[self.id];
        let mut parameters = Vec::new();
        // Lints see the names that the block shares, so the frame uses each.
        let mut uses = String::new();
        for param in action.params.iter().map(|&param| &semantics.params[param]) {
            parameters.push(param.inner_declaration());
            uses += &format!("let _ = &{};\n    ", param.inner_name());
        }
        if action.takes_signals {
            parameters.push("yy: &mut ::flm_support::parse::Signals".to_owned());
            uses += "let _ = &yy;\n    ";
        }
        for input in &action.inputs {
            let name = &input.variable;
            parameters.push(match input.kind {
                InputKind::Owned(ty) => format!("mut {name}: {}", parser.alias(ty)),
                InputKind::Borrowed(ty) => format!("{name}: &{}", parser.alias(Some(ty))),
                InputKind::Span => format!("{name}: ::flm_support::Span"),
            });
        }
        let generics = semantics
            .all_generics(parameters.iter().chain([&self.returns]).map(String::as_str))
            .declared();
        let allow_many = names::allow_parameters(parameters.len());
        let parameters: String = parameters.iter().flat_map(|one| ["\n    ", one, ","]).gather();
        let name = names::action(self.id);
        let returns = &self.returns;
        let has_variables = !action.inputs.is_empty() || action.assigns.is_some();
        let mut allow = if has_variables { ALLOW_VARIABLES } else { "" }.to_owned();
        // `$NUM` becomes `_NUM`.
        if !self.shared_names().iter().all(|name| is_snake_case(name)) {
            allow += "#[allow(non_snake_case)]\n";
        }
        format!(
            "{allow}{allow_many}#[inline]\nfn {name}{generics}({parameters}\n) -> {returns} {{\n    {uses}{}\n}}",
            self.body()
        )
    }

    /// The statements around the user's block, built from the inside out.
    fn body(&self) -> String {
        let Self { parser, output, returns, .. } = self;
        let semantics = parser.semantics;
        let action = &semantics.actions[self.id];
        let mut block = USER_CODE.to_owned();
        if let Some(result) = &action.assigns {
            let is_input = action.inputs.iter().any(|input| input.variable == *result);
            let declaration =
                if is_input { String::new() } else { format!("let mut {result}: {output}; ") };
            block = format!(
                "{{ {declaration}if true {{ {block}; }} else {{ {result} = {NEVER} }} {result} }}"
            );
        }
        if action.body.breaks_to_label {
            block = format!("{{ {}: {block} }}", action.body.label);
        }
        // With the `let`, a value of the wrong type is reported without a look at the signature.
        let mut value = "yy_value".to_owned();
        if action.raises {
            value = format!("::core::option::Option::Some({value})");
        }
        if action.body.may_fail {
            value = format!("::core::result::Result::Ok({value})");
        }
        let mut body = format!(
            "let yy_value: {output} =\n        if true {block} else {{ {NEVER} }};\n    {value}"
        );
        if action.raises {
            body = format!("{YYERROR}\n    {body}");
        }
        let params = action.params.iter().map(|&param| &semantics.params[param]);
        for param in params.filter(|param| param.passing == Passing::Owned) {
            let name = &param.name;
            let slot = param.inner_name();
            body = format!(
                "let mut {name} = {slot}.take();\n    let _ = &mut {name};\n    \
                 let yy_value = ::flm_support::parse::call(|| -> {returns} {{\n    {body}\n    }});\n    \
                 {slot}.put({name});\n    yy_value"
            );
        }
        body
    }
}
