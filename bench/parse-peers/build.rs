//! Generates the peers written in Rust from the specs of `../parse`.

use std::{env, error::Error, fs, path::Path};

use cfgrammar::yacc::YaccKind;
use lrlex::CTLexerBuilder;
use lrpar::RecoveryKind;
use translate::Language;

type Result = std::result::Result<(), Box<dyn Error>>;

fn main() -> Result {
    let out_dir = env::var("OUT_DIR")?;
    let out_dir = Path::new(&out_dir);
    let read = |name| Language::read("../parse/specs", name);
    for name in ["json", "arithmetic"] {
        let language = read(name)?;
        build_lalrpop(&language, "", &out_dir.join(name))?;
        build_grmtools(&language, &out_dir.join(name))?;
    }
    let commands = include_str!("specs/bps.lalrpop");
    build_lalrpop(&read("bps")?, commands, &out_dir.join("bps"))?;
    build_lalrpop(&read("sql")?, "", &out_dir.join("sql"))
}

/// Writes `token.rs`, `table_driven.rs` and `recursive_ascent.rs`.
fn build_lalrpop(language: &Language, replacements: &str, folder: &Path) -> Result {
    fs::create_dir_all(folder)?;
    let token_type = translate::lalrpop::token_type(language);
    fs::write(folder.join("token.rs"), token_type)?;
    for back_end in ["table_driven", "recursive_ascent"] {
        let spec = folder.join(back_end).with_extension("lalrpop");
        let grammar = translate::lalrpop::parser(language, back_end, replacements);
        fs::write(&spec, grammar)?;
        lalrpop::Configuration::new().set_out_dir(folder).process_file(&spec)?;
    }
    Ok(())
}

/// Writes `lrlex.rs` and `lrpar.rs`.
fn build_grmtools(language: &Language, folder: &Path) -> Result {
    let scanner = folder.join("grmtools.l");
    let parser = folder.join("grmtools.y");
    fs::write(&scanner, translate::grmtools::scanner(language))?;
    fs::write(&parser, translate::grmtools::parser(language))?;
    let parser_output = folder.join("lrpar.rs");
    CTLexerBuilder::new()
        .lrpar_config(move |builder| {
            builder
                .yacckind(YaccKind::Grmtools)
                .recoverer(RecoveryKind::None)
                .grammar_path(&parser)
                .output_path(&parser_output)
                .mod_name("parser")
                // lrpar would warn that the token of a `%prec` is unused, because the scanner never
                // yields it.
                .warnings_are_errors(false)
                .show_warnings(false)
        })
        .lexer_path(scanner)
        .output_path(folder.join("lrlex.rs"))
        .mod_name("scanner")
        .allow_missing_terms_in_lexer(true)
        .build()?;
    Ok(())
}
