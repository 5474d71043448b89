//! JSON by flm, from `specs/json.l` and `specs/json.y`.

use harness::{digest::mix_token, workload::Outcome};
use parser::Token;
use scanner::Scanner;

mod scanner {
    flm_support::include_spec!("json.l");
}
mod parser {
    flm_support::include_spec!("json.y");
}

pub fn scan(text: &str) -> Outcome {
    let mut digest = 0;
    for item in Scanner::new(text) {
        let (token, span) = item.map_err(|error| error.render("input", text))?;
        let (kind, text) = match token {
            Token::LBRACE => (0, ""),
            Token::RBRACE => (1, ""),
            Token::LBRACKET => (2, ""),
            Token::RBRACKET => (3, ""),
            Token::COLON => (4, ""),
            Token::COMMA => (5, ""),
            Token::TRUE => (6, ""),
            Token::FALSE => (7, ""),
            Token::NULL => (8, ""),
            Token::NUMBER(text) => (9, text),
            Token::STRING(text) => (10, text),
            // The unknown token, which no rule of json.l yields.
            _ => (11, ""),
        };
        digest = mix_token(digest, kind, text, span.range());
    }
    Ok(digest)
}

pub fn parse(text: &str) -> Outcome {
    parser::parse(Scanner::new(text)).map_err(|error| error.render("input", text))
}
