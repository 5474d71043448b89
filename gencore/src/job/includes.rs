//! Lets `include!`, `include_str!` and `include_bytes!` in a spec find files beside the spec.

use std::path::Path;

use crate::code::pieces_of;

/// `code` with absolute paths in those macros. rustc would look in `code_folder`, where the code is
/// written to. A file that exists only there is left to be found there.
pub(super) fn anchored(code: &str, spec_folder: &Path, code_folder: &Path) -> String {
    let mut result = String::new();
    let mut copied = 0;
    let mut recent = [""; 3];
    for (_, span) in pieces_of(code) {
        let text = &code[span.range()];
        if let ["include" | "include_str" | "include_bytes", "!", "(" | "[" | "{"] = recent
            && let Ok(literal) = syn::parse_str::<syn::LitStr>(text)
            && let path = spec_folder.join(literal.value())
            && (path.exists() || !code_folder.join(literal.value()).exists())
            && let Some(path) = path.to_str()
        {
            result += &code[copied..span.start];
            result += &format!("{path:?}");
            copied = span.end;
        }
        recent = [recent[1], recent[2], text];
    }
    result + &code[copied..]
}
