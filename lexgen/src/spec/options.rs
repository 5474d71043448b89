//! `%option` lines.

use flm_gencore::{Diagnostic, Span, suggest};

use super::{
    Backend, Options, Unit,
    reader::{Reader, is_blank},
};

const OURS: &str = "bytes 8bit case-insensitive case-sensitive caseless caseful stream backend \
    posix-compat posix lex-compat";

/// The options of flex that shape only its C code. They are accepted, with or without `no`.
const C_ONLY: &str = "7bit align always-interactive array backup batch bison-bridge \
    bison-locations c++ debug default ecs extra-type fast full header-file input interactive line \
    main meta-ecs never-interactive outfile perf-report pointer prefix read reentrant reject stack \
    stdinit stdout tables-file tables-verify unistd unput verbose warn yy_pop_state yy_push_state \
    yy_scan_buffer yy_scan_bytes yy_scan_string yy_top_state yyalloc yyclass yyfree yyget_debug \
    yyget_extra yyget_in yyget_leng yyget_lineno yyget_lloc yyget_lval yyget_out yyget_text \
    yylineno yymore yyrealloc yyset_debug yyset_extra yyset_in yyset_lineno yyset_lloc yyset_lval \
    yyset_out yywrap ansi-definitions ansi-prototypes header trace yyget_column yyset_column";

impl<'a> Reader<'a> {
    /// Reads the rest of an `%option` line.
    pub fn options(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.skip_trivia()?;
            let start = self.cursor.offset();
            let name = self.option_name();
            if name.is_empty() {
                return self.expect_line_end("the options");
            }
            let mut name = name.to_ascii_lowercase();
            if name == "no" {
                self.cursor.eat_while(is_blank);
                name += &self.option_name().to_ascii_lowercase();
            }
            let value = self.option_value();
            let span = self.cursor.span_from(start);
            self.diagnostics.report(set(&mut self.spec.options, &name, value, span));
            if name == "lex-compat" {
                let message = "definitions stay groups, where `lex-compat` pastes them as text";
                self.diagnostics.push(Diagnostic::warning(message).at(span, ""));
            }
        }
    }

    fn option_name(&mut self) -> &'a str {
        self.cursor.eat_while(|c| c.is_ascii_alphanumeric() || "_-+".contains(c))
    }

    fn option_value(&mut self) -> Option<&'a str> {
        let mut ahead = self.cursor;
        ahead.eat_while(is_blank);
        if !ahead.eat("=") {
            return None;
        }
        ahead.eat_while(is_blank);
        let is_quoted = ahead.eat("\"");
        let value = ahead.eat_while(|c| c != '"' && c != '\n' && (is_quoted || !is_blank(c)));
        ahead.eat("\"");
        self.cursor = ahead;
        Some(value)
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
        ("stream", None) => options.stream = on.then_some(span),
        ("backend", Some("code")) if on => options.backend = Some(Backend::Code),
        ("backend", Some("table")) if on => options.backend = Some(Backend::Table),
        ("backend", _) => return Err(error("expected `backend=code` or `backend=table`")),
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
