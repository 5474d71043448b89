// What script.y and calls.y do. main.rs includes these tests beside both sets of their modules.

#[test]
fn a_tree_has_typed_views_and_every_byte() {
    use script_y::ast::{Expr, Stat};
    let source = "x = 1 + 2; # one\nprint 3, (4);\n";
    let tree = script_y::parse_tree(source, script_l::Scanner::new(source));
    assert!(tree.errors().is_empty());
    let stats: Vec<_> = tree.root().stats().collect();
    let [Stat::Assign(assign), Stat::Print(print)] = stats[..] else { panic!("{tree}") };
    let Expr::Add(sum) = assign.value() else { panic!("{tree}") };
    assert_eq!([assign.target().text(), sum.left().text(), sum.right().text()], ["x", "1", "2"]);
    assert_eq!(print.args().map(|arg| arg.text()).collect::<Vec<_>>(), ["3", "(4)"]);
    assert!(tree.token_at(source.find('#').unwrap()).unwrap().is_trivia());

    let tokens = tree.syntax().descendants().filter(|node| node.is_token());
    let text: String = tokens.flat_map(|token| [token.leading(), token.text()]).collect();
    assert_eq!(text + tree.trailing(), source);
}

#[test]
fn a_tree_gets_its_missing_token() {
    let source = "x = (1; print 2;";
    let tree = script_y::parse_tree(source, script_l::Scanner::new(source));
    assert_eq!((tree.root().stats().count(), tree.errors().len()), (2, 1));
    let missing = tree.syntax().descendants().filter(|node| node.is_token() && node.is_missing());
    let missing: Vec<_> = missing.map(|token| (token.kind(), token.span().range())).collect();
    assert_eq!(missing, [(script_y::Kind::literal(")"), 6..6)]);
}

#[test]
fn a_missing_symbol_gets_its_declared_value() {
    let parse = |source| {
        let (value, errors) = calls_y::parse_recovering(calls_l::Scanner::new(source));
        (value.unwrap(), errors.len())
    };
    assert_eq!(parse("f(a, b = c)"), ("f[a b:c]".into(), 0));
    assert_eq!(
        parse("plot(x y, a, min(colour =), b,\n  max(c, d), e"),
        ("plot[x y a min[colour:?] b max[c d] e]".into(), 3)
    );
}
