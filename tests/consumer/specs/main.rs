/// Public, for the lints that look only at what is exported.
pub mod valid {
    flm_support::include_spec!("valid.y");
}
mod parser {
    flm_support::include_spec!("calc.y");

    /// One spec's module may lie within another's.
    pub(crate) mod scanner {
        flm_support::include_spec!("calc.l");
    }
}

fn main() {
    use valid::{Token, lex};

    let tokens = [Token::one(lex::Token), Token::many(vec![lex::Token]), Token::literal, Token::from_literal("+")];
    let items = tokens.clone().map(|token| Ok((token, flm_support::Span::default())));
    let mut count = 0;
    let text = valid::parse(items, &mut count, 3).ok();
    let value = parser::parse(parser::scanner::Scanner::new("6 * 7"), &[].into()).ok();
    println!("{tokens:?} {text:?} {count} {} {value:?}", valid::Last());
}
