//! JSON against serde_json, whose `Value` also has the numbers converted and the strings copied.

use std::hint::black_box;

use parser::ast::Value;

mod scanner {
    flm_support::include_spec!("json.l");
}
mod parser {
    flm_support::include_spec!("json.y");
}

fn parse(text: &str) -> parser::Tree<'_> {
    let tree = parser::parse_tree(text, scanner::Scanner::new(text));
    assert!(tree.errors().is_empty());
    tree
}

fn sum(value: Value) -> f64 {
    match value {
        Value::Object(object) => object.members().map(|member| sum(member.value())).sum(),
        Value::Array(array) => array.items().map(sum).sum(),
        Value::Number(number) => number.text().parse().unwrap(),
        _ => 0.0,
    }
}

pub fn compare(name: &str, text: &str) {
    println!("{name}");
    crate::race(
        text.len(),
        &mut [
            ("flm", &mut || drop(black_box(parse(text)))),
            ("flm, and converting every number", &mut || {
                black_box(sum(parse(text).root().value()));
            }),
            ("serde_json's Value", &mut || {
                black_box(serde_json::from_str::<serde_json::Value>(text).unwrap());
            }),
        ],
    );
}
