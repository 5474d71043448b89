//! What the `%option` lines, and the language of the code, say about the patterns and the scanner.

use flm_gencore::{Diagnostic, Span, code::Language, suggest};

use super::Resolver;
use crate::{
    language,
    spec::{Backend, Options, Unit},
    syntax::DeclarationKind,
};

const OURS: &str = "bytes 8bit case-insensitive case-sensitive caseless caseful stream backend \
    posix-compat posix lex-compat empty-heads";

/// The options of flex that shape only its C code. They are accepted, with or without `no`.
const C_ONLY: &str = "7bit align always-interactive array backup batch bison-bridge \
    bison-locations c++ debug default ecs extra-type fast full header-file input interactive line \
    main meta-ecs never-interactive outfile perf-report pointer prefix read reentrant reject stack \
    stdinit stdout tables-file tables-verify unistd unput verbose warn yy_pop_state yy_push_state \
    yy_scan_buffer yy_scan_bytes yy_scan_string yy_top_state yyalloc yyclass yyfree yyget_debug \
    yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text \
    yylineno yymore yyrealloc yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval \
    yyset_out yywrap ansi-definitions ansi-prototypes header trace yyget_column yyset_column";

impl Resolver<'_> {
    /// `unit` holds unless the spec chooses another.
    pub fn options(&mut self, unit: Unit) {
        // A spec that shows no language may be meant for lexgen, so only a sign of flex makes it
        // scan bytes.
        let is_c = self.file.language == Language::C;
        let shows_c = is_c
            && language::strongest_sign(self.source, self.file)
                .is_some_and(|sign| sign.language() == Language::C);
        let scans_bytes = shows_c || is_c && self.has_high_byte();
        let options = &mut self.resolved.options;
        options.flex_escapes = shows_c;
        options.unit = if scans_bytes { Unit::Byte } else { unit };
        for declaration in &self.file.declarations {
            let DeclarationKind::Options(written) = &declaration.kind else { continue };
            for option in written {
                let value = option.value.map(|span| self.source.slice(span));
                self.diagnostics.report(set(options, &option.name, value, option.span));
                if option.name == "lex-compat" {
                    let message = "definitions stay groups, where `lex-compat` pastes them as text";
                    self.diagnostics.push(Diagnostic::warning(message).at(option.span, ""));
                }
            }
        }
    }

    fn has_high_byte(&self) -> bool {
        self.file.rules().any(|rule| rule.pattern.has_high_byte)
            || self.file.declarations.iter().any(|it| {
                matches!(&it.kind, DeclarationKind::Definition { pattern, .. } if pattern.has_high_byte)
            })
    }
}

fn set(
    options: &mut Options,
    name: &str,
    value: Option<&str>,
    span: Span,
) -> Result<(), Diagnostic> {
    let positive = name.trim_start_matches("no");
    let negations = (name.len() - positive.len()) / "no".len();
    let on = negations.is_multiple_of(2);
    let error = |message: &str| Diagnostic::error(message).at(span, "");
    match (positive, value) {
        ("bytes" | "8bit", None) => options.unit = if on { Unit::Byte } else { Unit::Char },
        ("case-insensitive" | "caseless", None) => options.case_insensitive = on,
        ("case-sensitive" | "caseful", None) => options.case_insensitive = !on,
        ("posix-compat" | "posix" | "lex-compat", None) => options.counts_bind_loosely = on,
        ("empty-heads", None) => options.empty_heads = on,
        ("stream", None) => options.stream = on.then_some(span),
        ("backend", Some("code")) if on => options.backend = Some(Backend::Code),
        ("backend", Some("table")) if on => options.backend = Some(Backend::Table),
        ("backend", Some("lazy")) if on => options.backend = Some(Backend::Lazy),
        ("backend", _) => {
            return Err(error("expected `backend=code`, `backend=table` or `backend=lazy`"));
        }
        _ if C_ONLY.split(' ').any(|known| known == positive) => {}
        _ if OURS.split(' ').any(|known| known == positive) => {
            return Err(error(&format!("the option `{name}` takes no value")));
        }
        _ => {
            let error = error(&format!("unknown option `{name}`"));
            let no = if on { "" } else { "no" };
            return Err(
                match suggest::closest(positive, OURS.split(' ').chain(C_ONLY.split(' '))) {
                    Some(known) => error.with_help(format!("did you mean `{no}{known}`?")),
                    None => error,
                },
            );
        }
    }
    Ok(())
}
