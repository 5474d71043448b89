//! What rustc says about the usual mistakes with types.

use crate::with_calc;

#[test]
fn a_mistake_gets_one_short_error_in_the_users_words() {
    with_calc("calc-typos", "2024", |calc| {
        for (spec, old, new, message) in [
            ("calc.y", "%token <i64>", "%token <i46>", "cannot find type `i46`"),
            ("calc.y", "%type <i64>", "%type <Exrp>", "cannot find type `Exrp`"),
            ("calc.y", "{ -$2 }", "{ true }", "expected `i64`, found `bool`"),
            ("calc.y", "{ -$2 }", "{ -$2.len() }", "no method named `len`"),
            ("calc.l", "type Token<", "type Tokne<", "cannot find type `Tokne`"),
            ("calc.l", "NAME(yytext)", "NAME(1_u8)", "expected `&str`, found `u8`"),
        ] {
            let path = format!("specs/{spec}");
            let line = calc.edit(&path, old, new);
            let log = calc.cargo(&["build", "--quiet"]).failure().stderr;
            assert!(log.contains(message) && log.contains(&format!("{spec}:{line}:")), "{log}");
            assert!(log.len() < 2000 && !log.contains("YyValue"), "{log}");
            assert_eq!(log.matches("error[").count(), 1, "{log}");
            calc.edit(&path, new, old);
        }
    });
}
