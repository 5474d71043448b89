//! The generated text around a piece of the user's code, as a macro that takes the piece.
//!
//! `flm_support::yy_generated!` explains why this keeps lints off the frame but not off the piece.

use crate::{
    code::{Piece, pieces_of},
    collections::Gather,
};

/// The word that stands for the user's code in the text of a frame.
pub const USER_CODE: &str = "yy_user_code";

/// Depending on the user's types, these lints fire on a signature even in another crate's macro.
const ALLOW_USERS_TYPES: &str =
    "#[allow(clippy::boxed_local, clippy::result_large_err, clippy::unnecessary_box_returns)]";

#[derive(Debug)]
pub(super) struct Frame {
    /// Items, with [`USER_CODE`] in them once or more.
    pub items: String,
    /// The variables and labels that the frame declares for the user's code. Macros are hygienic,
    /// so these must be arguments too.
    pub shared_names: Vec<String>,
}

impl Frame {
    /// The macro's one rule. Each function and alias in it gets the `attributes`.
    pub fn rule(&self, attributes: &str) -> String {
        let mut rule = "(".to_owned();
        for number in 0..self.shared_names.len() {
            rule += &format!("${}:tt ", self.parameter(number));
        }
        rule += "$($code:tt)*) => {\n";
        let mut copied = 0;
        let mut depth = 0;
        let mut previous = "";
        for (piece, span) in pieces_of(&self.items) {
            let word = &self.items[span.range()];
            match piece {
                Piece::Mark(b'(' | b'[' | b'{') => depth += 1,
                Piece::Mark(b')' | b']' | b'}') => depth -= 1,
                _ => {}
            }
            let shared = self.shared_names.iter().position(|name| name == word);
            let is_member = previous == ".";
            previous = word;
            let replacement = match (word, shared) {
                (USER_CODE, _) => "$($code)*".to_owned(),
                ("fn", _) if depth == 0 => format!("{attributes}{ALLOW_USERS_TYPES}\nfn"),
                ("type", _) if depth == 0 => format!("{attributes}{word}"),
                (_, Some(number)) if !is_member => format!("${}", self.parameter(number)),
                // The macro has the edition of flm-support, in which `gen` is a keyword.
                ("gen", _) if !self.items[..span.start].ends_with('#') => "r#gen".to_owned(),
                _ => continue,
            };
            rule += &self.items[copied..span.start];
            rule += &replacement;
            copied = span.end;
        }
        rule + &self.items[copied..] + "\n}"
    }

    /// The arguments that come before the user's code.
    pub fn arguments(&self) -> String {
        self.shared_names.join(" ")
    }

    /// What the macro calls a shared name: that name, where it can.
    fn parameter(&self, number: usize) -> String {
        let name = &self.shared_names[number];
        if name.starts_with('\'') || name.contains('#') || ["code", "gen"].contains(&name.as_str())
        {
            format!("yy_name_{number}")
        } else {
            name.clone()
        }
    }
}

/// Blanks out the inner attributes and inner doc comments at the start of `code`, which `include!`
/// refuses, and returns the attributes as outer ones.
pub(super) fn take_inner_attributes(code: &mut String) -> String {
    let original = code.clone();
    let mut attributes = String::new();
    let mut blank_out = |range: std::ops::Range<usize>| {
        let blanks = original[range.clone()].bytes().map(|b| if b == b'\n' { '\n' } else { ' ' });
        code.replace_range(range, &blanks.gather::<String>());
    };
    let mut pieces = pieces_of(&original).map(|(_, span)| (&original[span.range()], span));
    while let Some((first, start)) = pieces.next() {
        if first.starts_with("//!") || first.starts_with("/*!") {
            blank_out(start.range());
        }
        if first.starts_with("//") || first.starts_with("/*") {
            continue;
        }
        let (Some(("!", _)), Some(("[", open))) = (pieces.next(), pieces.next()) else { break };
        let Some((name, name_span)) = pieces.next().filter(|_| first == "#") else { break };
        let mut depth = 1;
        let close = pieces.find(|&(text, _)| {
            depth += i32::from(text == "[") - i32::from(text == "]");
            depth == 0
        });
        let Some((_, close)) = close else { break };
        blank_out(start.start..close.end);
        match name {
            // These are about the module itself, not about each item in it.
            "doc" | "no_std" | "no_implicit_prelude" => {}
            "expect" => attributes += &format!("#[allow{} ", &original[name_span.end..close.end]),
            _ => attributes += &format!("#{} ", &original[open.start..close.end]),
        }
    }
    attributes
}
