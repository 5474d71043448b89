//! Builds a language's parsers by lalrpop and by bison, once for each set of actions.

use std::{
    env,
    error::Error,
    fs,
    io::Write,
    path::{Path, PathBuf},
};

use crate::{Language, bison, lalrpop};

pub type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// The back ends of lalrpop.
pub const TABLE: &str = "table_driven";
pub const ASCENT: &str = "recursive_ascent";

const ACTIONS: [(&str, &str); 2] =
    [("fold", include_str!("../fold.h")), ("tree", include_str!("../tree.h"))];

/// Writes `peers.rs`, with the modules `fold` and `tree`. Each has the constants `TABLE_DRIVEN`,
/// `RECURSIVE_ASCENT` and `BISON`, which are `None` for a parser that was not built. A debug build,
/// which measures nothing, builds none.
pub fn build(language: &Language, back_ends: &[&str]) -> Result {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    let back_ends = if env::var("PROFILE")? == "release" { back_ends } else { &[] };
    for back_end in back_ends {
        let spec = out_dir.join(back_end).with_extension("lalrpop");
        fs::write(&spec, lalrpop::parser(language, back_end))?;
        ::lalrpop::Configuration::new().set_out_dir(&out_dir).process_file(&spec)?;
    }
    let mut code = String::new();
    for (actions, in_c) in ACTIONS {
        build_bison(
            language,
            bison::parser(language, in_c),
            &out_dir.join(actions),
            &format!("BISON_{actions}"),
        )?;
        code += &format!("pub mod {actions} {{\n");
        code += &format!("pub const BISON: Option<&str> = option_env!(\"BISON_{actions}\");\n");
        if !back_ends.is_empty() {
            code += &format!("use ::actions::{actions} as actions;\n");
        }
        for back_end in [TABLE, ASCENT] {
            let mut value = "None".to_owned();
            if back_ends.contains(&back_end) {
                code += &module(language, back_end);
                value = format!("Some({back_end}::parse)");
            }
            code += &format!(
                "pub const {}: Option<super::Parse> = {value};\n",
                back_end.to_uppercase()
            );
        }
        code += "}\n";
    }
    code += "type Parse = fn(&str) -> Result<u64, String>;\n";
    Ok(fs::write(out_dir.join("peers.rs"), code)?)
}

/// A module whose `parse` runs one back end of lalrpop over logos. It has a scanner of its own, since
/// a second caller would change how that is inlined.
fn module(language: &Language, back_end: &str) -> String {
    let token_type = lalrpop::token_type(language);
    format!(
        r#"#[allow(warnings, clippy::all)]
mod {back_end} {{
    use super::actions;
    {token_type}
    mod parser {{ include!(concat!(env!("OUT_DIR"), "/{back_end}.rs")); }}

    pub fn parse(text: &str) -> Result<u64, String> {{
        let tokens = logos::Lexer::<Token<'_>>::new(text.as_bytes()).spanned();
        let tokens = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
        let result = parser::StartParser::new().parse(tokens);
        result.map(actions::digest).map_err(|error| format!("{{error:?}}"))
    }}
}}
"#
    )
}

/// Builds bison's GLR parser with the folding actions, and sets `variable` to the program's path.
pub fn build_bison_glr(language: &Language, variable: &str) -> Result {
    let parser = bison::parser(language, ACTIONS[0].1).replace("%expect 0", "%glr-parser");
    build_bison(language, parser, &PathBuf::from(env::var("OUT_DIR")?).join(variable), variable)
}

fn build_bison(language: &Language, parser: String, folder: &Path, variable: &str) -> Result {
    fs::create_dir_all(folder)?;
    let sources = [folder.join("parser.bison"), folder.join("scanner.flex")];
    let texts = [parser, bison::scanner(language)];
    for (path, text) in sources.iter().zip(texts) {
        let mut file = fs::File::create(path)?;
        file.write_all(text.as_bytes())?;
        // Cargo watches the file, and would take a new time stamp for an edit.
        file.set_modified(fs::metadata("build.rs")?.modified()?)?;
    }
    harness::c_peer(variable, &sources);
    Ok(())
}
