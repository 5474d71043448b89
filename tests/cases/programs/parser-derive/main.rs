#![deny(warnings)]

mod parser { flm_support::include_spec!("s.y"); }
use parser::Token;

fn main() {
    let tokens = [Token::literal("!"), Token::ITEM(4), Token::ITEM(4)];
    println!("{}", std::collections::HashSet::from(tokens).len());
    println!("{}", Token::ITEM(1) < Token::ITEM(2));
    println!("{:?}", parser::parse(tokens[..2].iter().map(|&it| Ok((it, Default::default())))));
    println!("{}", parser::PushParser::<u8>::new().is_complete());
}
