//! Generates the specs in `specs/`, and seeded random grammars with both back ends.

#[path = "src/random.rs"]
mod random;

use std::{env, fs, path::PathBuf};

use yaccgen::tree::{Count, Schema, ViewForm};

fn main() {
    println!("cargo::rerun-if-changed=specs");
    println!("cargo::rerun-if-env-changed=FLM_SEED");
    for entry in fs::read_dir("specs").unwrap() {
        yaccgen::build(entry.unwrap().path());
    }
    let seed = env::var("FLM_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut list = String::new();
    for (index, (spec, analysis)) in random::specs(seed).take(12).enumerate() {
        let calls = accessor_calls(analysis.tree().unwrap());
        for backend in ["code", "table"] {
            let name = format!("random-{index}-{backend}.y");
            let path = write(&name, &format!("%define api.backend {backend}\n{spec}"));
            // The conflicts are there on purpose, so the warnings do not go to cargo.
            yaccgen::Builder::new(path).try_build().unwrap();
            list += &format!("subject!({spec:?}, {name:?}, {calls}),\n");
        }
    }
    write("subjects.rs", &format!("[{list}]"));
}

/// A closure that gives what a node's accessors `p0`, `p1`, … give, one after the other.
fn accessor_calls(schema: &Schema) -> String {
    let mut code = String::from("|node, found| {");
    for view in schema.views.iter() {
        let ViewForm::Struct(accessors) = &view.form else { continue };
        code += &format!("if let Some(_view) = ast::{}::cast(node) {{", view.name);
        for name in ["p0", "p1", "p2"] {
            let Some(accessor) = accessors.iter().find(|it| it.name == name) else { continue };
            let node = if accessor.target.is_some() { "it.syntax()" } else { "it" };
            code += &match accessor.count {
                Count::One => format!("let it = _view.{name}(); found.push({node});"),
                Count::Optional => {
                    format!("let _ = _view.{name}().map(|it| found.push({node}));")
                }
                Count::Many => format!("for it in _view.{name}() {{ found.push({node}); }}"),
            };
            code += "\n";
        }
        code += "}\n";
    }
    code + "}"
}

fn write(name: &str, text: &str) -> PathBuf {
    let path = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(name);
    flm_gencore::job::write_if_changed(&path, text).unwrap();
    path
}
