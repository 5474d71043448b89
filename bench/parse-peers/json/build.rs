//! Generates the peers from the specs of `parse/`.

use std::{env, fs, path::Path};

use cfgrammar::yacc::YaccKind;
use lrlex::CTLexerBuilder;
use lrpar::RecoveryKind;
use translate::{
    Language,
    peers::{self, Result},
};

fn main() -> Result {
    let language = Language::read("json")?;
    peers::build(&language, &[peers::TABLE, peers::ASCENT])?;
    build_grmtools(&language, Path::new(&env::var("OUT_DIR")?))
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
        })
        .lexer_path(scanner)
        .output_path(folder.join("lrlex.rs"))
        .mod_name("scanner")
        .build()?;
    Ok(())
}
