#![deny(warnings)]

mod parser { flm_support::include_spec!("s.y"); }

fn main() {
    for text in ["1, 2,", "1 2", ","] {
        let tokens = text.char_indices().map(|(at, c)| Ok((c, flm_support::Span::new(at, at + 1))));
        let tree = parser::parse_tree(text, tokens);
        println!("{} errors", tree.errors().len());
    }
}
