//! Compares grammar files, with a line for each. A difference does not stop the others.

use std::{
    fs,
    path::{Path, PathBuf},
};

use flm_gencore::SourceFile;
use yaccgen::{Analysis, options::Algorithm};

use crate::{
    Outcome, Tally,
    bison::{self, Verdict},
    isomorphism,
    report::Report,
};

pub fn compare(paths: &[PathBuf], algorithm: Option<Algorithm>) -> Outcome<Tally> {
    let mut tally = Tally::default();
    for file in grammars_in(paths)? {
        let verdict = match bison::analyse_file(&file, algorithm)? {
            Verdict::Crashed => {
                tally.crashes_of_bison += 1;
                "bison crashes on it".to_owned()
            }
            Verdict::Refused(why) => {
                tally.refused_by_bison += 1;
                format!("bison refuses it: {why}")
            }
            Verdict::Accepted(theirs) => match equal_analysis(&file, algorithm, &theirs) {
                Ok(ours) => {
                    tally.add_equal(&ours);
                    format!("the same {} states", ours.table.rows.len())
                }
                Err(difference) => {
                    tally.differences += 1;
                    format!("DIFFERENT: {difference}")
                }
            },
        };
        println!("{}: {verdict}", file.display());
    }
    Ok(tally)
}

fn equal_analysis(file: &Path, algorithm: Option<Algorithm>, theirs: &Report) -> Outcome<Analysis> {
    let ours = SourceFile::read(file)
        .and_then(|source| yaccgen::analyse_with(&source, yaccgen::language_of(&source), algorithm))
        .map_err(|why| format!("only yaccgen refuses:\n{why}"))?;
    isomorphism::check(&ours, theirs)?;
    Ok(ours)
}

/// The files among `paths` and the grammars below the folders, sorted. Links to folders are not
/// followed, as they may form a cycle.
fn grammars_in(paths: &[PathBuf]) -> Outcome<Vec<PathBuf>> {
    let (mut folders, mut files): (Vec<_>, Vec<_>) =
        paths.iter().cloned().partition(|path| path.is_dir());
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(&folder)? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|it| it == "y" || it == "yy") {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}
