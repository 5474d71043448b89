//! What each name means at the point that the parser has reached.

use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Type,
    /// A variable, a parameter or a function.
    Object,
}

/// The parser writes this and the scanner reads it.
#[derive(Default)]
pub struct Scopes {
    file: HashMap<String, Kind>,
    /// The open blocks, the innermost last.
    blocks: Vec<HashMap<String, Kind>>,
}

impl Scopes {
    pub fn open(&mut self) {
        self.blocks.push(HashMap::new());
    }

    pub fn close(&mut self) {
        self.blocks.pop();
    }

    /// A name can hide one of an outer scope, but cannot change its kind within a scope.
    pub fn declare(&mut self, name: &str, kind: Kind) -> Result<(), String> {
        let scope = self.blocks.last_mut().unwrap_or(&mut self.file);
        match scope.insert(name.to_owned(), kind) {
            Some(earlier) if earlier != kind => {
                Err(format!("`{name}` is already a different kind of name in this scope"))
            }
            _ => Ok(()),
        }
    }

    pub fn kind_of(&self, name: &str) -> Option<Kind> {
        let mut scopes = self.blocks.iter().rev().chain([&self.file]);
        scopes.find_map(|scope| scope.get(name).copied())
    }
}
