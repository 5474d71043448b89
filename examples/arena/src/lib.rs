//! Terms such as `f(x, g(y))`, whose nodes lie in an arena. The caller chooses the type of the names.
//!
//! The arena frees all nodes at once, so no depth of nesting can overflow the stack when it is dropped.

use bumpalo::Bump;
use flm_support::Error;

mod scanner {
    flm_support::include_spec!("terms.l");
}
mod parser {
    flm_support::include_spec!("terms.y");
}

/// A name with its arguments.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term<'arena, Name> {
    /// What stands before the parentheses.
    pub name: Name,
    /// What stands between them.
    pub arguments: &'arena [Self],
}

/// The term that the text is.
pub fn parse<'arena, 'input, Name: From<&'input str> + Copy>(
    text: &'input str,
    arena: &'arena Bump,
) -> Result<Term<'arena, Name>, Error> {
    parser::parse(scanner::Scanner::new(text), arena)
}

#[test]
fn terms_nest_to_any_depth() {
    let arena = Bump::new();
    let leaf = |name| Term { name, arguments: &[] };
    assert_eq!(
        parse("f(x, y,)", &arena).unwrap(),
        Term { name: "f", arguments: &[leaf("x"), leaf("y")] }
    );
    assert!(parse::<&str>("f(,)", &arena).is_err());

    let deep = "f(".repeat(100_000) + &")".repeat(100_000);
    let outermost = parse::<&str>(&deep, &arena).unwrap();
    assert_eq!(std::iter::successors(Some(&outermost), |it| it.arguments.first()).count(), 100_000);
}
