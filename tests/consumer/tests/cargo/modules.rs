//! Which modules a build script leaves for `include_spec!`.

use crate::{evaluate, with_calc};

#[test]
fn two_specs_cannot_share_a_name() {
    with_calc("calc-clash", "2024", |calc| {
        let same_again = "yaccgen::build(\"./specs/../specs/calc.y\");";
        calc.edit("build.rs", "fn main() {", &format!("fn main() {{ {same_again}"));
        assert_eq!(evaluate(calc, "1 + 2"), "3");

        calc.write("other/calc.y", "%%\ns : 'a' ;\n");
        calc.edit("build.rs", same_again, "yaccgen::build(\"other/calc.y\");");
        let log = calc.cargo(&["build"]).failure().stderr;
        assert!(log.contains("the specs other/calc.y and specs/calc.y both have"), "{log}");

        calc.edit(
            "build.rs",
            "build(\"other/calc.y\")",
            "Builder::new(\"other/calc.y\").name(\"calc.l\").build()",
        );
        let log = calc.cargo(&["build"]).failure().stderr;
        assert!(log.contains("the specs other/calc.y and specs/calc.l both have"), "{log}");
    });
}

#[test]
fn a_spec_is_gone_by_its_old_name() {
    with_calc("calc-renamed", "2024", |calc| {
        assert_eq!(evaluate(calc, "1 + 2"), "3");
        calc.rename("specs/calc.y", "specs/new.y");
        calc.edit("build.rs", "specs/calc.y", "specs/new.y");
        let log = calc.cargo(&["build"]).failure().stderr;
        assert!(log.contains("couldn't read") && log.contains("calc.y.rs"), "{log}");
        calc.edit("src/main.rs", "\"calc.y\"", "\"new.y\"");
        assert_eq!(evaluate(calc, "1 + 2"), "3");
    });
}

#[test]
fn a_spec_that_the_script_writes_causes_no_rebuild() {
    with_calc("calc-written", "2024", |calc| {
        let script = r#"fn main() {
            let spec = std::env::var("OUT_DIR").unwrap() + "/calc.y";
            std::fs::write(&spec, include_str!("specs/calc.y")).unwrap();
            yaccgen::build(spec);
            lexgen::Builder::new("specs/calc.l").out_dir("generated").build();
        }"#;
        calc.write("build.rs", script);
        let by_path = "include!(\"../generated/calc.l.rs\")";
        calc.edit("src/main.rs", "flm_support::include_spec!(\"calc.l\")", by_path);
        assert_eq!(evaluate(calc, "1 + 2"), "3");
        let log = calc.cargo(&["build", "--verbose"]).success().stderr;
        assert!(log.contains("Fresh calc-written") && !log.contains("Running"), "{log}");
    });
}
