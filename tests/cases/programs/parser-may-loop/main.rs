mod parser { flm_support::include_spec!("s.y"); }

fn main() {
    for text in ["<cEc>", "x<>x", "<c", "<cx>", "<?", "<", "<<"] {
        let tokens = || text.bytes().map(|byte| (parser::Token::literal([byte]), flm_support::Span::default()));
        let mut pushed = parser::PushParser::new();
        let is_taken = tokens().all(|(token, span)| pushed.push(token, span).is_ok());
        let verdicts = [
            parser::parse(tokens().map(Ok)).is_ok(),
            parser::parse_recovering(tokens().map(Ok)).1.is_empty(),
            is_taken && pushed.is_complete(),
            is_taken && pushed.finish().is_ok(),
        ];
        println!("{text}: {verdicts:?}");
    }
}
