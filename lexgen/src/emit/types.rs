//! The spec's types, and the state that its actions make the scanner carry.

use flm_gencore::{Diagnostic, Diagnostics, SourceFile, UserCode, code::mentions, rust};

use crate::spec::{Spec, Unit};

/// rustc shows the comment with its error, if `Token` needs a lifetime or is not in scope.
const DEFAULT_TOKEN: &str = "Token /* or say %token-type Token<'input> */";

/// The machine names the user's types by aliases, all of which take the same lifetimes.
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
}

impl Types {
    pub fn declare(
        source: &SourceFile,
        spec: &Spec,
        user_code: &mut UserCode,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let aliases = [
            ("YyToken", spec.token_type, DEFAULT_TOKEN),
            ("YyError", spec.error_type, "::flm_support::BoxError"),
            ("YyExtra", spec.extra_type, "()"),
        ];
        let given = || aliases.iter().filter_map(|&(_, span, _)| span);
        let lifetimes = rust::lifetimes(given().map(|span| source.slice(span)));
        let uses_handle = spec.actions().any(|code| mentions(source.slice(code), "yy"));
        let types = Self {
            other_lifetimes: lifetimes
                .iter()
                .filter(|&&name| name != "'input")
                .flat_map(|name| [name, ", "])
                .collect(),
            text: if spec.options.unit == Unit::Char { "str" } else { "[u8]" },
            text_lifetime: if spec.options.stream.is_some() { "'yy" } else { "'input" },
            has_extra: spec.extra_type.is_some(),
            has_control: uses_handle || spec.has_end_rules() || spec.options.stream.is_some(),
            // The call may hide in one of the user's macros.
            keeps_text: uses_handle && source.text().contains("more"),
        };
        for (alias, span, default) in aliases {
            let before = format!(
                "#[allow(dead_code, unused_lifetimes, unused_qualifications)] type {} = ",
                types.alias(alias)
            );
            let (offset, ty) = span.map_or((0, default), |span| (span.start, source.slice(span)));
            diagnostics.report(rust::check_type(ty, offset));
            user_code.push(before, offset, ty, ";".into());
        }
        if let Some(stream) = spec.options.stream {
            for span in
                given().filter(|&span| rust::free_lifetimes(source.slice(span)).contains(&"'input"))
            {
                diagnostics.push(
                    Diagnostic::error("nothing can borrow from a stream")
                        .at(span, "this type mentions `'input`")
                        .at(stream, "the next read replaces the text")
                        .with_help("let tokens own their text, as `String` or `Vec<u8>` do"),
                );
            }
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
