//! The first stage's result, which finding a spec's language gives as well.

use flm_gencore::{Diagnostics, SourceFile, code::Language};

use crate::{
    language::language_shown,
    read::{Spec, read, with_includes},
};

/// A spec as it is written.
#[derive(Debug)]
pub struct Reading {
    /// With all that it includes. All spans are offsets in this.
    pub source: SourceFile,
    /// That of the actions.
    pub language: Language,
    pub(crate) spec: Spec,
    pub(crate) diagnostics: Diagnostics,
}

impl Reading {
    /// Reads a spec whose actions are in `language`.
    pub fn new(source: &SourceFile, language: Language) -> Self {
        let source = with_includes(source);
        let mut diagnostics = Diagnostics::new(&source);
        let spec = read(&source, language, &mut diagnostics);
        Self { source, language, spec, diagnostics }
    }

    /// What was understood, without the diagnostics.
    pub fn into_spec(self) -> Spec {
        self.spec
    }

    /// In the language that [`language_of`](crate::language_of) gives.
    pub fn in_own_language(source: &SourceFile) -> Self {
        let as_c = Self::new(source, Language::C);
        match language_shown(&as_c.source, &as_c.spec) {
            Language::C => as_c,
            Language::Rust => Self::new(&as_c.source, Language::Rust),
        }
    }
}
