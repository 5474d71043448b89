//! The same text reads differently by what is declared, as section 6.2.1 of the C standard has it.

use typedef::explain;

const DECLARES: &str = "variable x: pointer to T";
const MULTIPLIES: &str = "evaluate (T times x)";

/// What the last line of a file means, in which `T` begins as a type.
fn last(rest: &str) -> String {
    let lines = explain(&format!("typedef int T; {rest}"));
    lines.unwrap().pop().unwrap()
}

#[test]
fn a_typedef_holds_from_the_very_next_token() {
    assert_eq!(last("T * x;"), DECLARES);
    assert_eq!(last("typedef T *A, B; B b;"), "variable b: B");
}

#[test]
fn a_variable_hides_a_type_until_its_block_ends() {
    assert_eq!(last("void f() { int T; T * x; }"), MULTIPLIES);
    assert_eq!(last("void f() { T T; { T * x; } }"), MULTIPLIES);
    assert_eq!(last("void f() { { int T; } T * x; }"), DECLARES);
}

#[test]
fn a_type_hides_a_variable_until_its_block_ends() {
    let inner = "void f(int T) { { typedef char T;";
    assert_eq!(last(&format!("{inner} T * x; }} }}")), DECLARES);
    assert_eq!(last(&format!("{inner} }} T * x; }}")), MULTIPLIES);
}

#[test]
fn a_parameter_hides_a_type_until_its_function_ends() {
    assert_eq!(last("void f(T x, T T) { T * x; }"), MULTIPLIES);
    assert_eq!(last("void f(int T) {} T * x;"), DECLARES);
}

#[test]
fn a_name_is_in_scope_in_its_own_initialiser() {
    assert_eq!(last("void f() { int a = sizeof(T); }"), "initialise it to (size of type T)");
    assert_eq!(last("void f() { int T = sizeof(T); }"), "initialise it to (size of value T)");
}

#[test]
fn parentheses_cast_only_around_a_type() {
    assert_eq!(last("void f() { (T) * x; }"), "evaluate ((target of x) as T)");
    assert_eq!(last("void f(int T) { (T) * x; }"), MULTIPLIES);
}

#[test]
fn errors_point_at_the_misused_name() {
    for (before, name, after) in [
        ("typedef int T; int ", "T", ";"),
        ("typedef int T; int a = 1 + ", "T", ";"),
        ("typedef int T; void f(int T, ", "T", " x) {}"),
        ("void f() { typedef int T; } ", "T", " x;"),
    ] {
        let span = explain(&[before, name, after].concat()).unwrap_err().span();
        assert_eq!((span.start, span.end), (before.len(), before.len() + 1));
    }
}
