//! Specs for lrlex and lrpar, as in the grmtools book.

use crate::{Language, grammar::Alternative, is_token, lines};

pub fn scanner(language: &Language) -> String {
    let rules = lines(language.tokens.iter().map(|rule| {
        let pattern = match rule.literal() {
            Some(text) => text.bytes().map(|byte| format!(r"\x{byte:02x}")).collect(),
            None => rule.pattern.clone(),
        };
        match &rule.token {
            Some(token) => format!("{pattern} \"{token}\""),
            None => format!("{pattern} ;"),
        }
    }));
    format!("%%\n{rules}\n")
}

pub fn parser(language: &Language) -> String {
    let grammar = &language.grammar;
    let start = &grammar.rules[0].name;
    let precedences = grammar.precedences();
    let precedences = lines(precedences.map(|(directive, tokens)| format!("{directive} {tokens}")));
    let rules = lines(grammar.rules.iter().map(|rule| {
        let alternatives = rule.alternatives.iter();
        let alternatives: Vec<_> = alternatives.map(|it| alternative(language, it)).collect();
        let name = &rule.name;
        let ty = grammar.type_of(rule);
        format!("{name} -> {ty}: {};", alternatives.join("\n  | "))
    }));
    format!("%start {start}\n{precedences}\n%%\n{rules}\n%%\nuse actions::fold::*;\n")
}

fn alternative(language: &Language, alternative: &Alternative) -> String {
    let mut action = alternative.action.as_deref().unwrap_or("$1").to_owned();
    let mut symbols = String::new();
    for (symbol, number) in alternative.symbols.iter().zip(1..) {
        if language.has_text(symbol) {
            // Only error recovery, which is off, makes up tokens.
            let text = format!("$lexer.span_str(${number}.unwrap().span())");
            action = action.replace(&format!("${number}"), &text);
        }
        let quote = if is_token(symbol) { "\"" } else { "" };
        symbols += &format!(" {quote}{symbol}{quote}");
    }
    format!("{symbols}{} {{ {action} }}", alternative.prec_clause())
}
