//! A file in which each piece of the user's code has the line and column that it has in the spec.

use std::path::PathBuf;

use crate::source::SavedFile;

/// Generated text that shares a line with the user's starts here, where rustc cuts its excerpts.
const MARGIN: usize = 200;

/// The user's code from `offset` in the page's file, between two generated texts of one line each.
pub(super) struct Placed<'a> {
    pub before: String,
    pub offset: usize,
    pub code: &'a str,
    pub after: String,
}

/// The code of one file of a spec, or a part of it, laid out as that file is.
#[derive(Clone, Debug)]
pub struct AlignedCode {
    /// The included file that it comes from, unless that is the spec itself.
    pub included_from: Option<PathBuf>,
    pub text: String,
}

pub(super) struct Page<'a> {
    pub file: &'a SavedFile,
    text: String,
    pub line: usize,
    column: usize,
    /// What closes the last piece. It is written with what opens the next.
    glue: String,
}

impl<'a> Page<'a> {
    pub fn new(file: &'a SavedFile) -> Self {
        Self { file, text: String::new(), line: 1, column: 1, glue: String::new() }
    }

    pub fn add(&mut self, line: usize, piece: &Placed) {
        let glue = format!("{} {}", self.glue, piece.before);
        if self.line < line {
            self.go_to_line(line - 1);
            self.write_aside(&glue);
            self.go_to_line(line);
            // The spec's own tabs keep both the column and the look of the line.
            let indent = self.file.line_up_to(piece.offset);
            self.write(&indent.replace(|c| c != '\t', " "));
        } else {
            self.write(&glue);
        }
        self.write(piece.code);
        self.glue.clone_from(&piece.after);
    }

    pub fn finish(self, spec: &SavedFile) -> AlignedCode {
        let included_from = (!std::ptr::eq(self.file, spec)).then(|| self.file.path().to_owned());
        AlignedCode { included_from, text: format!("{}\n{}\n", self.text, self.glue) }
    }

    fn write(&mut self, text: &str) {
        self.text += text;
        self.line += text.matches('\n').count();
        match text.rfind('\n') {
            Some(end) => self.column = text.len() - end,
            None => self.column += text.len(),
        }
    }

    fn write_aside(&mut self, text: &str) {
        if self.column > 1 && !text.trim().is_empty() {
            self.write(&" ".repeat(MARGIN.saturating_sub(self.column)));
        }
        self.write(text.trim());
    }

    fn go_to_line(&mut self, line: usize) {
        self.write(&"\n".repeat(line.saturating_sub(self.line)));
    }
}
