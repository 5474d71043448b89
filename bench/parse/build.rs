//! Generates flm's contestants from `specs/`, for each language whose feature is on.

use std::{
    env, fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use flm_gencore::{SourceFile, code::Language};

fn main() -> io::Result<()> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("a build script has OUT_DIR"));
    for name in ["json", "lua", "c", "sql"] {
        if env::var_os(format!("CARGO_FEATURE_{}", name.to_uppercase())).is_some() {
            lexgen::build(format!("specs/{name}.l"));
            build_parsers(name, &out_dir)?;
        }
    }
    Ok(())
}

/// Where the code back end is measured even if it is not the default. Elsewhere that takes the
/// feature `all-code`, since it is slow to compile.
const WITH_CODE: &[(&str, &str)] = &[("json", "fold"), ("json", "tree"), ("lua", "fold")];

/// Compiles `NAME.y` to `code_NAME.y` and `table_NAME.y`, and writes `NAME_fold.rs` and
/// `NAME_tree.rs`. Their `DEFAULT` is one of those parsers, so rustc compiles none twice.
fn build_parsers(name: &str, out_dir: &Path) -> io::Result<()> {
    let spec = format!("specs/{name}.y");
    for back_end in ["code", "table"] {
        let copy = out_dir.join(format!("{back_end}_{name}.y"));
        let mut file = fs::File::create(&copy)?;
        write!(file, "%define api.backend {back_end}\n{}", fs::read_to_string(&spec)?)?;
        // Cargo watches the copy, and would take a new time stamp for an edit.
        file.set_modified(fs::metadata(&spec)?.modified()?)?;
        yaccgen::build(&copy);
    }
    let default = default_back_end(&spec)?;
    let all_code = env::var_os("CARGO_FEATURE_ALL_CODE").is_some();
    for actions in ["fold", "tree"] {
        let module = |it| format!(r#"parser!({it}, {actions}, "{name}.l", "{it}_{name}.y");"#);
        let (code_module, code) =
            if default == "code" || all_code || WITH_CODE.contains(&(name, actions)) {
                (module("code"), "Some(code::parse)")
            } else {
                (String::new(), "None")
            };
        let table_module = module("table");
        let items = format!(
            "{table_module}
{code_module}
pub const CODE: Option<crate::Parse> = {code};
pub const DEFAULT: crate::Parse = {default}::parse;
"
        );
        fs::write(out_dir.join(format!("{name}_{actions}.rs")), items)?;
    }
    Ok(())
}

/// The back end that a spec gets by itself.
fn default_back_end(spec: &str) -> io::Result<&'static str> {
    println!("cargo::rerun-if-changed={spec}");
    let source = SourceFile::new(spec, &fs::read_to_string(spec)?);
    let back_end = yaccgen::analyse(&source, Language::Rust).ok().and_then(|it| it.backend());
    Ok(back_end.ok_or_else(|| io::Error::other(format!("{spec} has errors")))?.name())
}
