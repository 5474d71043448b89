//! The effects of a flex action in C.

use super::{Effect, Names, Obstacle, Token};
use crate::trace::tokens::unescape;

const STEERING: &str = "return goto break BEGIN REJECT yy_push_state yy_pop_state yyterminate \
    yymore yyless unput yyunput input yyinput yyrestart yy_switch_to_buffer yypush_buffer_state \
    yypop_buffer_state yy_scan_string yy_scan_bytes";

pub(super) fn effects(code: &str, names: Names) -> Result<Vec<Effect>, Obstacle> {
    let words = words(code);
    let mut rest = &words[..];
    let mut effects = Vec::new();
    while let Some(first) = rest.first() {
        if matches!(*first, "{" | "}" | ";") {
            rest = &rest[1..];
            continue;
        }
        let statement;
        (statement, rest) = rest.split_at(statement_length(rest));
        let bare: Vec<&str> =
            statement.iter().copied().filter(|it| !matches!(*it, "(" | ")" | ";")).collect();
        let effect = effect(&bare, names)?;
        let ends = *first == "return" || effect == Some(Effect::Terminate);
        effects.extend(effect);
        if ends {
            break;
        }
    }
    Ok(effects)
}

/// The statement comes without its parentheses.
fn effect(statement: &[&str], names: Names) -> Result<Option<Effect>, Obstacle> {
    let condition = |name| names.condition(if name == "0" { "INITIAL" } else { name });
    Ok(Some(match *statement {
        ["return", "0" | "YY_NULL" | "EOF" | "YYEOF"] | ["yyterminate"] => Effect::Terminate,
        ["return", "yytext", "[", "0", "]"] | ["return", "*", "yytext"] => {
            Effect::Yield(Token::FirstByte)
        }
        ["return", word] => Effect::Yield(match character(word) {
            Some(text) => names.literal(text.as_bytes()),
            None => names.token(word)?,
        }),
        ["BEGIN", name] => Effect::Begin(condition(name)?),
        ["yy_push_state", name] | ["yy_push_state", name, ",", _] => Effect::Push(condition(name)?),
        ["yy_pop_state"] | ["yy_pop_state", _] => Effect::Pop,
        ["yymore"] => Effect::More,
        ["yyless", length] => Effect::Less(length.parse().map_err(|_| depends_on("yyless"))?),
        // A macro may hide a `return`.
        [name, ref rest @ ..] if is_macro(name) && rest.first() != Some(&"=") => {
            return Err(depends_on(name));
        }
        _ => {
            let steering = STEERING.split(' ').find(|word| statement.contains(word));
            return steering.map_or(Ok(None), |word| Err(depends_on(word)));
        }
    }))
}

fn depends_on(word: &str) -> Obstacle {
    format!("only running it would tell what its `{word}` does")
}

fn is_macro(word: &str) -> bool {
    word != "ECHO" && word.starts_with(char::is_uppercase) && !word.contains(char::is_lowercase)
}

fn character(word: &str) -> Option<String> {
    unescape(word.strip_prefix('\'')?.strip_suffix('\'')?)
}

/// Up to the first `;` or `}` outside brackets.
fn statement_length(words: &[&str]) -> usize {
    let mut depth = 0;
    let end = words.iter().position(|&word| {
        depth += i32::from(matches!(word, "(" | "{")) - i32::from(matches!(word, ")" | "}"));
        depth <= 0 && matches!(word, ";" | "}")
    });
    end.map_or(words.len(), |end| end + 1)
}

/// Names, numbers, quoted texts and single signs, without the comments.
fn words(mut code: &str) -> Vec<&str> {
    let is_in_name = |it: char| it.is_alphanumeric() || it == '_';
    let mut words = Vec::new();
    while let Some(first) = code.chars().next() {
        let through = |end: &str| code[2..].find(end).map_or(code.len(), |at| 2 + at + end.len());
        let (length, counts) = match first {
            '/' if code.starts_with("/*") => (through("*/"), false),
            '/' if code.starts_with("//") => (through("\n"), false),
            '"' | '\'' => (quoted_length(code), true),
            _ if is_in_name(first) => (code.find(|it| !is_in_name(it)).unwrap_or(code.len()), true),
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        words.extend(counts.then_some(&code[..length]));
        code = &code[length..];
    }
    words
}

fn quoted_length(code: &str) -> usize {
    let bytes = code.as_bytes();
    let mut at = 1;
    while at < bytes.len() && bytes[at] != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    code.len().min(at + 1)
}
