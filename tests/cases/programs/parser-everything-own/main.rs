#![deny(warnings)]

mod parser { flm_support::include_spec!("s.y"); }

use flm_support::{Error, ErrorKind, Span};
use lexer::Token::{self, Number, Sign, Word};

mod lexer {
    #[derive(Clone, Copy)]
    pub enum Token<'a> { Word(&'a str), Number(u32), Sign(char) }
}

pub trait Builder { type Node; const KEYWORD: u32; fn leaf(&self, n: u32) -> Self::Node; }
struct Text;
impl Builder for Text { type Node = String; const KEYWORD: u32 = 100; fn leaf(&self, n: u32) -> String { format!("<{n}>") } }

fn items<'a>(tokens: &[Token<'a>]) -> Vec<Result<(Token<'a>, Span), Error<String>>> {
    tokens.iter().enumerate().map(|(at, &token)| Ok((token, Span::new(at, at + 1)))).collect()
}

fn main() {
    let parse = |tokens| parser::parse::<_, 10>(items(tokens), &Text);
    println!("{:?}", parse(&[Word("if"), Sign(','), Word("abc"), Sign(';'), Number(1), Sign(',')]));
    assert_eq!(parse(&[]), Ok(Vec::new()));
    println!("{}", parse(&[Sign(',')]).is_err());
    println!("{}", parse(&[Word("")]).is_err());
    let error = Error::new(ErrorKind::Action("too large".to_owned()), Span::new(0, 1));
    assert_eq!(parse(&[Number(u32::MAX)]), Err(error.clone()));
    assert_ne!(parse(&[Sign('?')]), Err(error));

    let (value, errors) = parser::parse_recovering::<_, 0>(items(&[Number(1), Number(2), Sign(',')]), &Text);
    println!("{} {}", value.is_some(), errors.len());

    let mut one = parser::PushParser::<Text, 0>::new();
    one.push(Number(1), Span::new(0, 1), &Text).unwrap();
    println!("{one:?}");
    let mut other = one.clone();
    other.push(Sign(','), Span::new(1, 2), &Text).unwrap();
    other.push(Word("ab"), Span::new(2, 3), &Text).unwrap();
    println!("{:?} {:?}", one.finish(&Text), other.finish(&Text));
}
