//! The formatter for grammars and scanners.
//!
//! It changes only white space between a spec's own tokens, never inside code, a pattern or a
//! comment. The result is read again, and refused if the reader finds other tokens in it.

mod alternatives;
mod grammar;
mod layout;
mod pieces;
mod saved;
mod scanner;

use flm_gencore::{Diagnostic, Diagnostics, SourceFile, Span, code::Language};

use layout::Edit;

/// The formatted text of a grammar, without the files that it includes.
pub fn grammar(source: &SourceFile, language: Language) -> Result<String, Diagnostics> {
    Formatted::grammar(source, language).map(|formatted| formatted.text())
}

/// The formatted text of a scanner, without the files that it includes.
pub fn scanner(source: &SourceFile, language: Language) -> Result<String, Diagnostics> {
    Formatted::scanner(source, language).map(|formatted| formatted.text())
}

/// A spec and the changes that format it.
pub struct Formatted {
    source: SourceFile,
    /// Ascending, with offsets into the spec's own file.
    edits: Vec<Edit>,
}

/// What a reader finds in a text, in a form that does not depend on the layout.
type Tokens = Vec<(&'static str, String)>;

impl Formatted {
    pub fn grammar(source: &SourceFile, language: Language) -> Result<Self, Diagnostics> {
        let source = flm_gencore::yacc::with_includes(source);
        let edits = grammar::edits(&source, language)?;
        Self::checked(source, edits, &|source| grammar::tokens(source, language))
    }

    pub fn scanner(source: &SourceFile, language: Language) -> Result<Self, Diagnostics> {
        let source = lexgen::with_includes(source);
        let edits = scanner::edits(&source, language)?;
        Self::checked(source, edits, &|source| scanner::tokens(source, language))
    }

    /// Keeps the edits that lie in the spec's own file, provided that they change no token.
    fn checked(
        source: SourceFile,
        mut edits: Vec<Edit>,
        tokens: &dyn Fn(&SourceFile) -> Tokens,
    ) -> Result<Self, Diagnostics> {
        edits.retain(|edit| {
            let (file, span) = source.locate(edit.span);
            std::ptr::eq(file, source.main_file()) && span.range().len() == edit.span.range().len()
        });
        let tokens_of = |text: &str| tokens(&SourceFile::new(source.name(), text));
        if !edits.is_empty() && tokens_of(source.text()) != tokens_of(&apply(source.text(), &edits))
        {
            return Err(refusal(&source));
        }
        for edit in &mut edits {
            edit.span = source.locate(edit.span).1;
        }
        Ok(Self { source, edits })
    }

    /// With `\n` line ends.
    pub fn text(&self) -> String {
        apply(self.source.main_file().text(), &self.edits)
    }

    /// The first line that formatting changes, counted from 1.
    pub fn first_changed_line(&self) -> Option<usize> {
        let Edit { span, text } = self.edits.first()?;
        let file = self.source.main_file();
        let same = file.text()[span.range()].bytes().zip(text.bytes()).take_while(|(a, b)| a == b);
        Some(file.position(span.start + same.count()).line)
    }
}

fn apply(text: &str, edits: &[Edit]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        result.extend([&text[copied..edit.span.start], &edit.text]);
        copied = edit.span.end;
    }
    result + &text[copied..]
}

fn refusal(source: &SourceFile) -> Diagnostics {
    let message = format!("formatting would change how {} is read", source.name());
    Diagnostics::of(source, Diagnostic::error(message).with_help("the file is left as it is"))
}

fn token(source: &SourceFile, kind: &'static str, span: Span) -> (&'static str, String) {
    (kind, source.slice(span).to_owned())
}
