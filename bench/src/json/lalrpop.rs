//! JSON by both back ends of lalrpop, from `specs/json.lalrpop`, with logos as the scanner.

use lalrpop_util::lalrpop_mod;
use logos::Logos;

use super::logos::Token;
use harness::workload::Outcome;

lalrpop_mod!(json_table);
lalrpop_mod!(json_ascent);

pub fn parse_by_table(text: &str) -> Outcome {
    let result = json_table::ValueParser::new().parse(tokens(text));
    result.map_err(|error| format!("{error:?}"))
}

pub fn parse_by_ascent(text: &str) -> Outcome {
    let result = json_ascent::ValueParser::new().parse(tokens(text));
    result.map_err(|error| format!("{error:?}"))
}

fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), ()>> {
    let spanned = Token::lexer(text).spanned();
    spanned.map(|(token, span)| Ok((span.start, token?, span.end)))
}
