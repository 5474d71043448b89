//! Repetitions, parameters, ownership, and cycles that only show in a tree.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    rc::Rc,
};

use flm_support::ErrorKind;

specs!(access "access.y" owning "owning.y" undecided "undecided.y");

#[test]
fn equations_see_texts_spans_repetitions_and_parameters() {
    let evaluate = |text: &str| {
        let tree = tree!(access::parse_tree_list, text, id);
        let attributes = access::evaluate_list(&tree, "#", 2, &mut 7);
        let spans: Vec<_> = attributes.spans(tree.root()).iter().map(|it| it.range()).collect();
        let errors: Vec<_> = attributes.errors().iter().map(ToString::to_string).collect();
        (attributes.shown(tree.root()).clone(), spans, errors)
    };
    let (shown, spans, errors) = evaluate("f ( ab , [ c ] ) < d ef >");
    assert_eq!(shown, r#"#7 Some("f") ["ab", "[ c ]"] 12 Some(3)"#);
    assert_eq!(spans, [0..25, 0..1, 2..3, 4..14, 17..25]);
    assert!(errors.is_empty());
    let (shown, spans, _) = evaluate(" ( )");
    assert_eq!(shown, "#7 None [] 0 None");
    assert_eq!(spans, [1..4, 1..1, 1..2, 2..2, 4..4]);
    assert_eq!(evaluate("( a , b , c").2, ["too many", "not closed"]);
}

#[test]
fn a_single_nonterminal_with_equations_has_a_node() {
    let tree = tree!(access::parse_tree_item, "[ abc ]", id);
    let attributes = access::evaluate_item(&tree, "", 0, &mut 0);
    let access::ast::Item::ItemWrapped(outer) = tree.root() else { panic!("{tree}") };
    assert_eq!([attributes.size(outer), attributes.size(outer.wrapped())], [&30, &3]);
}

#[test]
fn copies_share_a_value_and_each_value_is_dropped_once() {
    let owner = Rc::new(());
    let attributes = owning::evaluate(&tree!(owning, "( ( x ) ) ( y ) x"), &owner);
    assert_eq!(Rc::strong_count(&owner), 1 + 4);
    drop(attributes);
    assert_eq!(Rc::strong_count(&owner), 1);
    let tree = tree!(owning, "x ( ! ) x");
    assert!(catch_unwind(AssertUnwindSafe(|| owning::evaluate(&tree, &owner))).is_err());
    assert_eq!(Rc::strong_count(&owner), 1);
}

#[test]
#[should_panic = "another tree"]
fn a_view_of_another_tree_is_refused() {
    let [one, other] = [tree!(owning, "x"), tree!(owning, "x")];
    owning::evaluate(&one, &Rc::new(())).up(other.root());
}

#[test]
fn a_cycle_that_the_generator_could_not_find_is_reported() {
    let tree = tree!(undecided, "k");
    assert_eq!(*undecided::evaluate(&tree).up(tree.root()), 7);
    let tree = tree!(undecided, "c");
    let attributes = undecided::evaluate(&tree);
    let [error] = attributes.errors() else { panic!("{:?}", attributes.errors()) };
    assert!(matches!(error.kind(), ErrorKind::Circular("up" | "down")));
    assert_eq!(*attributes.other(tree.root()), 2);
}

#[test]
fn depth_takes_no_room_on_the_stack_on_demand() {
    let text = "s ".repeat(500_001) + "e";
    let tree = tree!(undecided, &text);
    assert_eq!(*undecided::evaluate(&tree).up(tree.root()), 1);
}
