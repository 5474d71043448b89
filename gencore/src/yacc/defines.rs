//! `%define`. Every variable of bison 3.8 is known, under its older names too.

use super::{
    CIdiom, Spelling,
    declarations::{inside, is_among},
    lexer::Token,
    options::{Algorithm, Backend, TreeMode},
    reader::Reader,
};
use crate::{Diagnostic, Span, collections::Gather, suggest};

const OBEYED: &str = "lr.type lr.keep-unreachable-state api.backend api.push-pull api.max-depth \
    api.tree parse.repair";
const IGNORED: &str = "api.filename.type api.header.include api.location.file api.location.include \
    api.location.type api.namespace api.package api.parser.abstract api.parser.annotations \
    api.parser.class api.parser.extends api.parser.final api.parser.implements api.parser.public \
    api.parser.strictfp api.position.type api.prefix api.pure api.symbol.prefix \
    api.token.constructor api.token.prefix api.token.raw api.value.automove api.value.type \
    api.value.union.name cex.timeout define_location_comparison init_throws lex_throws locations \
    lr.default-reduction parse.assert parse.error parse.lac parse.lac.es-capacity-initial \
    parse.lac.memory-trace parse.trace posix throws";
const IGNORED_OLD: &str = "abstract annotations api.tokens.prefix extends filename_type final \
    implements lex_symbol location_type lr.default-reductions namespace package parser_class_name \
    position_type public strictfp stype variant";

/// What a variable is set to, without quotes or braces.
struct Setting {
    text: String,
    span: Span,
}

impl Reader<'_> {
    pub(super) fn define(&mut self) -> Result<(), Diagnostic> {
        let (name, span) = match self.name() {
            Some(name) => (current_name(name.spelling), name.span),
            None => return Err(self.expected("the name of a variable")),
        };
        let is_code = *self.peek() == Token::Block;
        let setting = self.setting(span);
        if let Some((text, earlier)) =
            self.defined.insert(name.clone(), (setting.text.clone(), span))
            && text != setting.text
        {
            return Err(Diagnostic::error(format!("`{name}` is defined twice"))
                .at(span, "the second")
                .at(earlier, "the first"));
        }
        if matches!(name.as_str(), "api.backend" | "api.max-depth" | "api.tree" | "parse.repair") {
            self.spec.own_directive.get_or_insert(span);
        }
        let options = &mut self.spec.options;
        match name.as_str() {
            "lr.type" => {
                let choices = Algorithm::ALL.map(|algorithm| (algorithm.name(), algorithm));
                options.algorithm = setting.choose(&name, &choices)?;
            }
            "lr.keep-unreachable-state" => {
                options.keep_unreachable_states = setting.is_on(&name)?;
            }
            "api.tree" if setting.is_on(&name)? => options.tree = TreeMode::Declared(span),
            "api.tree" => {}
            "api.backend" => {
                let choices = [("code", Backend::Code), ("table", Backend::Table)];
                options.backend = Some(setting.choose(&name, &choices)?);
            }
            "api.push-pull" => {
                let choices = [("pull", false), ("push", true), ("both", true)];
                options.push_parser = setting.choose(&name, &choices)?;
            }
            "api.max-depth" => options.max_depth = setting.depth()?,
            "parse.repair" => options.repairs_first = setting.choose(&name, &[("first", true)])?,
            "api.value.type" if is_code => self.answer(CIdiom::ValueType, span),
            "api.location.type" | "location_type" | "api.position.type" | "position_type" => {
                self.answer(CIdiom::LocationType, span);
            }
            "lr.default-reduction" | "lr.default-reductions" if setting.text != "most" => {
                self.answer(CIdiom::DefaultReduction, span);
            }
            _ if is_among(&name, IGNORED) || is_among(&name, IGNORED_OLD) => {}
            _ => return Err(unknown(&name, span)),
        }
        Ok(())
    }

    fn setting(&mut self, variable: Span) -> Setting {
        let span = self.span();
        let text = if let Some(block) = self.eat(&Token::Block) {
            Some(self.source.slice(inside(block)).trim().to_owned())
        } else if let Some(number) = self.number() {
            Some(number.to_string())
        } else {
            self.name().map(|name| unquoted(name.spelling))
        };
        Setting {
            span: if text.is_some() { span } else { variable },
            text: text.unwrap_or_default(),
        }
    }
}

impl Setting {
    fn choose<T: Copy>(&self, variable: &str, choices: &[(&str, T)]) -> Result<T, Diagnostic> {
        if let Some(&(_, choice)) = choices.iter().find(|(name, _)| *name == self.text) {
            return Ok(choice);
        }
        let names: Vec<_> = choices.iter().map(|(name, _)| format!("`{name}`")).gather();
        Err(Diagnostic::error(format!("invalid value for `{variable}`"))
            .at(self.span, "")
            .with_help(format!("it takes one of {}", names.join(", "))))
    }

    fn is_on(&self, variable: &str) -> Result<bool, Diagnostic> {
        Ok(self.text.is_empty() || self.choose(variable, &[("true", true), ("false", false)])?)
    }

    fn depth(&self) -> Result<usize, Diagnostic> {
        match self.text.replace('_', "").parse::<u32>() {
            Ok(depth @ 1..) => Ok(depth as usize),
            _ => Err(Diagnostic::error("invalid value for `api.max-depth`")
                .at(self.span, "")
                .with_help(format!("it takes a number from 1 to {}", u32::MAX))),
        }
    }
}

fn unquoted(spelling: Spelling) -> String {
    match spelling {
        Spelling::Identifier(text) | Spelling::String(text) => text,
        Spelling::Character(c) => c.to_string(),
    }
}

fn current_name(spelling: Spelling) -> String {
    let name = unquoted(spelling);
    match name.as_str() {
        "api.push_pull" => "api.push-pull".into(),
        "lr.keep-unreachable-states" | "lr.keep_unreachable_states" => {
            "lr.keep-unreachable-state".into()
        }
        _ => name,
    }
}

fn unknown(name: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown variable `{name}`")).at(span, "");
    error.with_help(match suggest::closest(name, OBEYED.split(' ').chain(IGNORED.split(' '))) {
        Some(known) => format!("did you mean `{known}`?"),
        None => format!("those with an effect are `{}`", OBEYED.replace(' ', "`, `")),
    })
}
