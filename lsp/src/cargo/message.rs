//! What the server reads of cargo's and rustc's JSON.

use std::path::PathBuf;

use serde::Deserialize;

/// A line of cargo's output that holds a message of the compiler.
#[derive(Deserialize)]
pub struct Record {
    pub manifest_path: PathBuf,
    pub message: Message,
}

#[derive(Deserialize)]
pub struct Message {
    #[expect(clippy::struct_field_names, reason = "rustc names the field")]
    pub message: String,
    pub level: String,
    pub code: Option<Code>,
    pub spans: Vec<Span>,
    pub children: Vec<Message>,
}

impl Message {
    /// A note or a help as one text, with the code that it suggests if that is one piece.
    pub fn as_remark(&self) -> String {
        let remark = format!("{}: {}", self.level, self.message);
        match self.spans.as_slice() {
            [Span { suggested_replacement: Some(code), .. }] if !code.trim().is_empty() => {
                format!("{remark}: `{}`", code.trim())
            }
            _ => remark,
        }
    }
}

#[derive(Deserialize)]
pub struct Code {
    pub code: String,
}

/// Lines and columns count from 1, and columns count characters.
#[derive(Deserialize)]
pub struct Span {
    pub file_name: PathBuf,
    pub line_start: usize,
    pub line_end: usize,
    pub column_start: usize,
    pub column_end: usize,
    pub is_primary: bool,
    pub label: Option<String>,
    suggested_replacement: Option<String>,
    expansion: Option<Box<Expansion>>,
}

impl Span {
    /// This span, then the call of the macro that it is in, and so on outwards.
    pub fn and_callers(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |span| span.expansion.as_ref().map(|it| &it.span))
    }
}

#[derive(Deserialize)]
struct Expansion {
    span: Span,
}
