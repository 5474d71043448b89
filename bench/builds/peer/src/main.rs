//! `examples/calc` with lalrpop and logos.

use logos::Logos;

lalrpop_util::lalrpop_mod!(calc);

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'input> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Num(i64),
    #[regex("[a-z]+")]
    Name(&'input str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

fn main() {
    let tokens = Token::lexer("2 * (x + 4)").spanned();
    let tokens = tokens.map(|(token, at)| Ok((at.start, token.or(Err("no token"))?, at.end)));
    let value = calc::ExprParser::new().parse(&[("x", 3)].into(), tokens);
    println!("{value:?}");
}
