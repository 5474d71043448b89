//! A token type for logos and a grammar for lalrpop, as in their books.
//!
//! Precedence declarations become lalrpop's `#[precedence]` and `#[assoc]`. A rule with a single
//! alternative is `#[inline]`, which saves a reduction that lalrpop would not remove.

use crate::{
    Language,
    grammar::{Alternative, Rule},
    is_token, lines,
};

/// `enum Token`, with logos's own skipping, borrowed slices and its default features. It reads
/// bytes, which spares it the decoding of UTF-8 in strings and comments.
pub fn token_type(language: &Language) -> String {
    let case = if language.any_case { ", ignore(case)" } else { "" };
    let mut skips = String::new();
    let mut variants = String::new();
    for rule in &language.tokens {
        let pattern = &rule.pattern;
        match (&rule.token, rule.literal()) {
            (None, _) => skips += &format!("#[logos(skip(b{pattern:?}, allow_greedy = true))]\n"),
            (Some(token), Some(text)) => {
                variants += &format!("#[token({text:?}{case})] {token},\n")
            }
            (Some(token), None) => {
                variants += &format!("#[regex(b{pattern:?})] {token}(&'input [u8]),\n");
            }
        }
    }
    format!(
        "#[derive(logos::Logos, Clone, Copy, Debug)]
#[allow(non_camel_case_types, clippy::duplicated_attributes, clippy::upper_case_acronyms)]
#[logos(utf8 = false)]
{skips}pub enum Token<'input> {{
{variants}}}
"
    )
}

/// A grammar for `back_end` whose parser is `StartParser`.
pub fn parser(language: &Language, back_end: &str) -> String {
    let tokens = lines(language.terminals().map(|(token, has_text)| {
        let value = if has_text { "(<&'input [u8]>)" } else { "" };
        format!("\"{token}\" => Token::{token}{value},")
    }));
    let rules = lines(language.grammar.rules.iter().map(|it| rule(language, it)));
    format!(
        "use super::{{Token, actions::*}};
#[{back_end}] grammar<'input>;
extern {{
type Location = usize;
type Error = ();
enum Token<'input> {{
{tokens}
}}
}}
{rules}
"
    )
}

fn rule(language: &Language, rule: &Rule) -> String {
    let name = name(language, &rule.name);
    let ty = language.grammar.type_of(rule);
    let mut operands = String::new();
    let mut operators = String::new();
    for it in &rule.alternatives {
        match precedence(language, rule, it) {
            Some(attributes) => operators += &(attributes + &alternative(language, it)),
            None => operands += &alternative(language, it),
        }
    }
    if !operators.is_empty() {
        // In a rule with precedence levels, lalrpop would read the `expr` in `( expr )` as the
        // tightest level only.
        return format!(
            "{name}: {ty} = {{\n#[precedence(level=\"0\")] {name}_operand,\n{operators}}};
#[inline] {name}_operand: {ty} = {{\n{operands}}};"
        );
    }
    let prefix = match (name.as_str(), rule.alternatives.len()) {
        ("Start", _) => "pub ",
        (_, 1) => "#[inline] ",
        _ => "",
    };
    format!("{prefix}{name}: {ty} = {{\n{operands}}};")
}

/// The attributes of an alternative that applies an operator to its own rule.
fn precedence(language: &Language, rule: &Rule, alternative: &Alternative) -> Option<String> {
    let symbols = &alternative.symbols;
    if ![symbols.first(), symbols.last()].contains(&Some(&rule.name)) {
        return None;
    }
    let last_token = symbols.iter().rfind(|symbol| is_token(symbol));
    let operator = alternative.prec.as_ref().or(last_token)?;
    let lines: Vec<_> = language.grammar.precedences().collect();
    let mut levels = lines.iter().rev().zip(1..);
    let ((directive, _), level) =
        levels.find(|((_, tokens), _)| tokens.split(' ').any(|token| token == operator))?;
    let side = match *directive {
        "%left" => "left",
        "%right" => "right",
        _ => "none",
    };
    Some(format!("#[precedence(level=\"{level}\")] #[assoc(side=\"{side}\")] "))
}

fn alternative(language: &Language, alternative: &Alternative) -> String {
    let action = alternative.action.as_deref().unwrap_or("$1");
    let symbols = alternative.symbols.iter().zip(1..).map(|(symbol, number)| {
        let name = name(language, symbol);
        if is_token(symbol) && !language.has_text(symbol) {
            format!("{name} ")
        } else {
            format!("<v{number}:{name}> ")
        }
    });
    let symbols: String = symbols.collect();
    format!("{symbols}=> {},\n", action.replace('$', "v"))
}

/// Rules start with a capital, so none is a keyword.
fn name(language: &Language, symbol: &str) -> String {
    if is_token(symbol) {
        format!("\"{symbol}\"")
    } else if symbol == language.grammar.rules[0].name {
        "Start".to_owned()
    } else {
        symbol[..1].to_uppercase() + &symbol[1..]
    }
}
