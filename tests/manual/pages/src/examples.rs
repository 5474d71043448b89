//! Sorts the blocks of pages into examples. A block of code that no test would see is an error.

use std::collections::BTreeMap;

use crate::{Block, Page, Session};

/// The languages of blocks that hold no spec and no Rust.
const OTHER_LANGUAGES: [&str; 9] =
    ["", "text", "console", "sh", "toml", "json", "dot", "bps", "pascal"];

/// The texts of a crate's files, by their paths within it.
pub type Files = BTreeMap<String, String>;

/// Everything that some pages show.
#[derive(Default)]
pub struct Examples {
    /// Commands with their output, each on the crate that the page has written up to there.
    pub sessions: Vec<Session>,
    /// Blocks that belong to no crate.
    pub snippets: Vec<Snippet>,
}

/// A block that stands by itself.
pub struct Snippet {
    /// The block.
    pub block: Block,
    /// What must hold of it.
    pub check: Check,
}

/// What must hold of a snippet.
pub enum Check {
    /// It compiles without a warning.
    Compiles,
    /// It is a spec with C actions, in which the commands find no error.
    ReadsAsC,
    /// It is a spec which, as the file `name`, gets exactly these diagnostics.
    Diagnosed {
        /// What the diagnostics call the file.
        name: String,
        /// The block after it.
        diagnostics: String,
    },
    /// It is part of this file of the checkout.
    Excerpt(String),
}

/// A crate as far as a page has written it.
#[derive(Default)]
struct Draft {
    files: Files,
    /// The places of the blocks that no command has seen yet, by file.
    unseen: BTreeMap<String, String>,
}

impl Examples {
    /// The examples, or the place and the cause of the first block that cannot be checked.
    pub fn of(pages: &[Page]) -> Result<Self, String> {
        let mut examples = Self::default();
        for page in pages {
            let mut drafts = BTreeMap::new();
            for (index, block) in page.blocks.iter().enumerate() {
                let added = examples.add(block, page.blocks.get(index + 1), &mut drafts);
                added.map_err(|cause| format!("{}: {cause}", block.place))?;
            }
            if let Some(place) = drafts.values().flat_map(|d| d.unseen.values()).next() {
                return Err(format!("{place}: no later `console in=` block builds this"));
            }
        }
        Ok(examples)
    }

    fn add(
        &mut self,
        block: &Block,
        next: Option<&Block>,
        drafts: &mut BTreeMap<String, Draft>,
    ) -> Result<(), String> {
        let (key, value) = block.mark.split_once('=').unwrap_or((&block.mark, ""));
        let check = match (block.language.as_str(), key) {
            (_, "file") => {
                let (name, path) = value.split_once('/').ok_or("expected `file=CRATE/PATH`")?;
                return drafts.entry(name.into()).or_default().write(path, block);
            }
            ("console", "in") => {
                let draft = drafts.get_mut(value).ok_or("this crate has no files")?;
                draft.unseen.clear();
                self.sessions.push(Session::new(block, value, &draft.files)?);
                return Ok(());
            }
            (_, "from") => Check::Excerpt(value.into()),
            ("lex" | "yacc" | "rust", "") => Check::Compiles,
            ("lex" | "yacc", "c") => Check::ReadsAsC,
            ("lex" | "yacc", "diagnosed") => Check::Diagnosed {
                name: value.into(),
                diagnostics: next.ok_or("no diagnostics follow")?.text.clone(),
            },
            (language, "") if OTHER_LANGUAGES.contains(&language) && !hides_code(block) => {
                return Ok(());
            }
            _ => return Err("no test knows this kind of block; see CONTRIBUTING.md".into()),
        };
        let block = block.clone();
        self.snippets.push(Snippet { block, check });
        Ok(())
    }
}

/// Whether a block that names no language is a spec or Rust after all.
fn hides_code(block: &Block) -> bool {
    let is_code = |line: &str| line == "%%" || line.starts_with("fn ");
    matches!(block.language.as_str(), "" | "text") && block.text.lines().any(is_code)
}

impl Draft {
    fn write(&mut self, path: &str, block: &Block) -> Result<(), String> {
        let earlier = self.unseen.insert(path.into(), block.place.clone());
        let text = match (block.language.as_str(), earlier) {
            ("diff", _) => patch(self.files.get(path).ok_or("no such file")?, &block.text)?,
            (_, Some(place)) => return Err(format!("replaces {place}, which was never built")),
            (_, None) => block.text.clone(),
        };
        self.files.insert(path.into(), text);
        Ok(())
    }
}

/// Applies a diff without line numbers, whose hunks are separated by `@@`.
fn patch(text: &str, diff: &str) -> Result<String, String> {
    let mut text = text.to_owned();
    for hunk in diff.split("@@\n") {
        let without = |sign: char| -> String {
            let kept = hunk.lines().filter(|line| !line.starts_with(sign));
            kept.flat_map(|line| [line.get(1..).unwrap_or_default(), "\n"]).collect()
        };
        let old = without('+');
        let new = without('-');
        if text.matches(&old).count() != 1 {
            return Err(format!("the file does not have this exactly once:\n{old}"));
        }
        text = text.replace(&old, &new);
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn examples(text: &str) -> Result<Examples, String> {
        Examples::of(&[Page::parse("p", text)])
    }

    #[test]
    fn no_code_goes_unchecked() {
        for text in [
            "```rs\nfn f() {}\n```",
            "```rust ignore\nfn f() {}\n```",
            "```\n%%\na ;\n```",
            "    fn f() {}",
            "```lex file=c/a.l\n%%\n```",
        ] {
            assert!(examples(text).err().unwrap().starts_with("p:1: "), "{text}");
        }
        let bare = examples("```yacc\n%%\n```").unwrap();
        assert!(matches!(bare.snippets[0].check, Check::Compiles));
    }

    #[test]
    fn a_diff_must_fit_in_one_place() {
        assert_eq!(patch("a\nb\n", "-a\n@@\n b\n+c\n").unwrap(), "b\nc\n");
        assert!(patch("a\na\n", "-a\n").is_err());
        assert!(patch("a\n", " b\n+c\n").is_err());
    }
}
