//! The spec's types, and the state that its actions make the scanner carry.

use flm_gencore::{SourceFile, UserCode, collections::Gather, output::USER_CODE, rust};

use crate::{Analysis, spec::Unit};

/// rustc shows the comment with its error, if `Token` needs a lifetime or is not in scope.
const DEFAULT_TOKEN: &str = "Token /* or say %token-type Token<'input> */";

/// The machine names the user's types by aliases, all of which take the same lifetimes. rustc may
/// quote them, so they are named after the directives.
pub struct Types {
    /// The lifetimes other than `'input`, each followed by a comma.
    pub other_lifetimes: String,
    /// `str` or `[u8]`.
    pub text: &'static str,
    /// How long `yytext` lives. A stream's is gone after the action.
    pub text_lifetime: &'static str,
    pub has_extra: bool,
    pub has_control: bool,
    /// Whether a match may have text before it that `yy.more()` kept.
    pub keeps_text: bool,
    /// Whether an action may call `yy.emit`, `yy.push_input` and `yy.reject`, itself or by a helper.
    pub emits: bool,
    pub pushes: bool,
    pub rejects: bool,
    /// Whether the type of `yy` has all the lifetimes of a token, so that a helper can emit one.
    pub helpers_can_emit: bool,
}

impl Types {
    pub fn declare(source: &SourceFile, analysis: &Analysis, user_code: &mut UserCode) -> Self {
        let Analysis { resolved, spec, .. } = analysis;
        let aliases = [
            ("yy_token_type", resolved.types.token, DEFAULT_TOKEN),
            ("yy_error_type", resolved.types.error, "::flm_support::BoxError"),
            ("yy_extra_type", resolved.types.extra, "()"),
        ];
        let lifetimes = rust::lifetimes(resolved.types.given().map(|span| source.slice(span)));
        let actions = || resolved.rules.iter().filter_map(|rule| rule.code.as_ref());
        let uses_handle = actions().any(|code| code.checked.facts.uses("yy"));
        let may_call = |method| actions().any(|code| code.checked.facts.may_call("yy", method));
        let token_lifetimes = rust::lifetimes(resolved.types.token.map(|span| source.slice(span)));
        let types = Self {
            other_lifetimes: lifetimes
                .iter()
                .filter(|&&name| name != "'input")
                .flat_map(|name| [name, ", "])
                .gather(),
            text: if spec.options.unit == Unit::Char { "str" } else { "[u8]" },
            text_lifetime: if spec.options.stream.is_some() { "'yy" } else { "'input" },
            has_extra: resolved.types.extra.is_some(),
            has_control: uses_handle
                || spec.options.empty_heads
                || spec.conditions.len() > 1
                || spec.has_end_rules()
                || spec.options.stream.is_some(),
            keeps_text: may_call("more"),
            emits: may_call("emit"),
            pushes: may_call("push_input"),
            rejects: may_call("reject"),
            helpers_can_emit: token_lifetimes.iter().all(|&name| name == "'input"),
        };
        for (alias, span, default) in aliases {
            let item = format!("type {} = {USER_CODE};", types.alias(alias));
            let (offset, ty) = span.map_or((0, default), |span| (span.start, source.slice(span)));
            user_code.push_framed(item, Vec::new(), offset, ty);
        }
        types
    }

    /// One of the aliases, with its lifetimes.
    pub fn alias(&self, name: &str) -> String {
        format!("{name}<'input, {}>", self.other_lifetimes)
    }

    /// The lifetimes of a function that is given text.
    pub fn generics(&self) -> String {
        let own = if self.text_lifetime == "'input" { "" } else { self.text_lifetime };
        format!("<'input, {}{own}>", self.other_lifetimes)
    }
}
