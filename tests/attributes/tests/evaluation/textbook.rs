//! The worked examples that are not circular, with their known results.

specs!(g1 "g1.y" g2 "g2.y" g3 "g3.y" g4 "g4.y" g5 "g5.y" g6 "g6.y" g7 "g7.y" g8 "g8.y" g9 "g9.y");
specs!(g10 "g10.y" g13 "g13.y" g15 "g15.y");

/// Asserts the root's attribute, and that there is no error.
macro_rules! gives {
    ($module:ident $($other:ident)?, $text:expr, $attribute:ident, $expected:expr) => {
        let tree = tree!($module, $text $(, $other)?);
        let attributes = $module::evaluate(&tree);
        assert_eq!(*attributes.$attribute(tree.root()), $expected);
        assert!(tree.errors().is_empty() && attributes.errors().is_empty());
    };
}

#[test]
fn ordered_grammars() {
    gives!(g1 digit, "3 * 5 + 4 n", v, 19);
    gives!(g2, "a c b", s, 6);
    gives!(g3, "a a b b c c", n, 2);
    gives!(g4 id, "c , b , a # a := c , b := a", ok, true);
    gives!(g4 id, "c , b , a # a := c , b := a , d := a", ok, false);
    gives!(g5 id, "x , y : int", vars, [("x", "int"), ("y", "int")]);
    gives!(g6, "1 1 0 1 . 0 1", v, 13.25);
    gives!(g7, "( ( x x ) x )", v, 3);
    gives!(g13 id, "a : b , b : b", ok, true);
    gives!(g13 id, "a : c", ok, false);
    gives!(g15 digit, "int [ 2 ] [ 3 ]", t, "array(2, array(3, int))");
}

#[test]
fn grammars_that_are_not_ordered() {
    gives!(g8, "a a", v, 46);
    gives!(g9, "x a", v, 22);
    gives!(g9, "y a", v, 12);
    gives!(g10, "a", v, 12);
    gives!(g10, "b", v, 6);
}

#[test]
fn evaluation_goes_on_after_a_failed_check() {
    let tree = tree!(g3, "a a b b c");
    let attributes = g3::evaluate(&tree);
    assert_eq!(*attributes.n(tree.root()), 2);
    let [error] = attributes.errors() else { panic!("{:?}", attributes.errors()) };
    assert!(matches!(error.kind(), flm_support::ErrorKind::Rejected));
    assert_eq!(error.span().range(), 9..9);
}

#[test]
fn a_missing_token_has_empty_text() {
    let tree = tree!(g5, ": int", id);
    let attributes = g5::evaluate(&tree);
    assert_eq!(tree.errors().len(), 1);
    assert_eq!(*attributes.vars(tree.root()), [("", "int")]);
}

#[test]
fn depth_takes_no_room_on_the_stack() {
    const DEPTH: i64 = 500_000;
    let text = "a ".repeat(DEPTH as usize) + "c b";
    gives!(g2, &text, s, 2 * DEPTH + 4);
    let text = "1 + ".repeat(DEPTH as usize) + "1 n";
    gives!(g1 digit, &text, v, DEPTH + 1);
}
