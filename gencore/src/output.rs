//! A generated module in its two parts: what the user wrote, and the machine around it.
//!
//! Rust has no `#line`. Instead the user's code goes into files of its own, named after the spec,
//! in which each piece stands at the line and column it has in the spec. rustc, clippy and panics
//! then point at the spec by themselves.

use proc_macro2::TokenStream;
use quote::quote;

use crate::{SourceFile, code::pieces_of, print::print};

/// Generated text that shares a line with the user's starts here, where rustc cuts its excerpts.
const MARGIN: usize = 200;

/// With so many files to take turns, the frame of an action seldom shares a line with another action.
const FRAMED_PAGES: usize = 3;

/// The pieces of Rust from a spec, each with the text that makes an item of it.
#[derive(Debug, Default)]
pub struct UserCode {
    pieces: Vec<Piece>,
}

#[derive(Debug)]
struct Piece {
    before: String,
    offset: usize,
    code: String,
    after: String,
}

impl UserCode {
    /// Adds `code`, which starts at `offset` in the spec, between two texts of one line each.
    pub fn push(&mut self, before: String, offset: usize, code: &str, after: String) {
        let last = pieces_of(code).last().map(|(_, span)| &code[span.start..]);
        let ends_in_comment =
            last.is_some_and(|last| last.starts_with("//") && !last.contains('\n'));
        let code = if ends_in_comment { format!("{code}\n") } else { code.to_owned() };
        self.pieces.push(Piece { before, offset, code, after });
    }

    /// Defines the macro `yy_quiet!`, which allows these lints on the item in it. Actions are framed
    /// with it, to keep the long list from standing before each.
    pub fn define_quiet(&mut self, lints: &str) {
        let body = format!("($item:item) => {{ #[allow({lints})] $item }}");
        self.push(
            format!("#[allow(unused_macros)] macro_rules! yy_quiet {{ {body} }}"),
            0,
            "",
            String::new(),
        );
    }

    /// Adds code that consists of whole items.
    pub fn push_items(&mut self, offset: usize, code: &str) {
        self.push(String::new(), offset, code, String::new());
    }

    fn plain(&self) -> String {
        let items = self.pieces.iter().map(|Piece { before, code, after, .. }| {
            let item = format!("{before}{code}{after}");
            format!("{}\n", item.trim())
        });
        items.collect::<Vec<_>>().join("\n")
    }

    /// The files, in an order that keeps the scope of the user's macros: the items, then the framed
    /// pieces, then the items that end the spec.
    fn aligned(&self, source: &SourceFile) -> Vec<String> {
        let mut pages: [Page; FRAMED_PAGES + 2] = std::array::from_fn(|_| Page::new());
        let [items, framed @ .., epilogue] = &mut pages;
        for piece in &self.pieces {
            let line = source.position(piece.offset).line;
            let page = if !piece.after.is_empty() {
                let crowding = |page: &&mut Page| (page.line + 2).saturating_sub(line);
                framed.iter_mut().min_by_key(crowding).expect("there are pages")
            } else if piece.offset + piece.code.len() < source.text().len() {
                &mut *items
            } else {
                &mut *epilogue
            };
            page.add(source, line, piece);
        }
        pages.into_iter().filter_map(Page::finish).collect()
    }
}

struct Page {
    text: String,
    line: usize,
    column: usize,
    /// What closes the last piece. It is written with what opens the next.
    glue: String,
}

impl Page {
    fn new() -> Self {
        Self { text: String::new(), line: 1, column: 1, glue: String::new() }
    }

    fn add(&mut self, source: &SourceFile, line: usize, piece: &Piece) {
        let glue = format!("{} {}", self.glue, piece.before);
        if self.line < line {
            self.go_to_line(line - 1);
            self.write_aside(&glue);
            self.go_to_line(line);
            // The spec's own tabs keep both the column and the look of the line.
            let indent = &source.text()[source.line(line).start..piece.offset];
            self.write(&indent.replace(|c| c != '\t', " "));
        } else {
            self.write(&glue);
        }
        self.write(&piece.code);
        self.glue.clone_from(&piece.after);
    }

    fn finish(self) -> Option<String> {
        (!self.text.is_empty()).then(|| format!("{}\n{}\n", self.text, self.glue))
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

/// What a generator makes of a spec.
#[derive(Clone, Debug)]
pub struct Generated {
    /// The user's code as files to include in turn, each piece where it is in the spec.
    pub aligned_user_code: Vec<String>,
    /// The same code without the blanks, for a module in one file.
    pub user_code: String,
    /// The items that follow the user's code.
    pub machine: String,
}

impl Generated {
    /// `machine` becomes a private module that sees the user's code and that no lint looks at.
    /// Its `pub` items are the public ones of the generated module.
    ///
    /// The user's names come in by a glob, so whatever the machine imports itself hides them. It
    /// should name the user's types through aliases in the user's code.
    pub fn new(source: &SourceFile, mut user_code: UserCode, machine: &TokenStream) -> Self {
        user_code.pieces.sort_by_key(|piece| piece.offset);
        let machine = quote! {
            #[allow(unused_imports, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            pub use self::yy_machine::*;

            #[allow(
                warnings, unused, nonstandard_style, rust_2018_idioms, missing_docs,
                missing_debug_implementations, missing_copy_implementations, private_interfaces,
                trivial_numeric_casts, unreachable_pub, unused_qualifications, unused_lifetimes,
                unused_results, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
            )]
            mod yy_machine {
                use super::*;
                use ::core::option::Option::{self, None, Some};
                use ::core::result::Result::{self, Err, Ok};
                use ::core::iter::{IntoIterator, Iterator};

                #machine
            }
        };
        Self {
            aligned_user_code: user_code.aligned(source),
            user_code: user_code.plain(),
            machine: print(machine),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_piece_keeps_its_line_and_column() {
        let source =
            SourceFile::new("a.y", "%%\na : b\t{ one }\n  | é { two\n  lines }\n\n  | { three }\n");
        let mut user_code = UserCode::default();
        let pieces = ["{ three }", "{ one }", "{ two\n  lines }"];
        for code in pieces {
            user_code.push("fn f() {".into(), source.text().find(code).unwrap(), code, "}".into());
        }
        let aligned = Generated::new(&source, user_code, &TokenStream::new()).aligned_user_code;
        for code in pieces {
            let page = aligned.iter().find(|page| page.contains(code)).unwrap();
            assert!(page.contains(&format!("{code}\n")), "{page}");
            let aligned = SourceFile::new("", page);
            let place = |file: &SourceFile| file.position(file.text().find(code).unwrap());
            assert_eq!(place(&aligned), place(&source));
        }
    }
}
