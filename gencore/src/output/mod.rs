//! A generated module in its two parts: what the user wrote, and the machine around it.
//!
//! Rust has no `#line`. Instead the user's code goes into files of its own, named after the spec,
//! in which each piece stands at the line and column it has in the spec. rustc, clippy and panics
//! then point at the spec by themselves.

mod frame;
mod page;

pub use frame::USER_CODE;
use frame::{Frame, take_inner_attributes};
pub use page::AlignedCode;
use page::{Page, Placed};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::{
    SourceFile, Span,
    code::pieces_of,
    collections::{Collection, Gather, MergeSort},
    print::{COMMENT, print},
    source::SavedFile,
};

/// With so many files to take turns, an action seldom has to share its line with another.
const FRAMED_PAGES: usize = 3;

/// What [`Generated::machine`] has before and after its items, to keep lints off them.
pub const AROUND_MACHINE: [&str; 2] = ["::flm_support::yy_generated! { () => {\n", "} }\n"];

/// A line comment in the machine. It may stand wherever a statement or an item may.
pub fn comment(text: &str) -> TokenStream {
    let mut line = String::new();
    for character in text.trim_end().chars() {
        // A line break would end the comment, and rustc refuses marks of text direction in one.
        if matches!(character, '\'' | '"' | '\\') {
            line.push(character);
        } else {
            line.add_all(character.escape_debug());
        }
    }
    let marker = format_ident!("{COMMENT}");
    quote!(#marker #line)
}

/// The pieces of Rust from a spec, each with the text that makes items of it.
#[derive(Debug, Default)]
pub struct UserCode {
    fragments: Vec<Fragment>,
    /// The spec's inner attributes, as outer ones for each item.
    attributes: String,
}

#[derive(Debug)]
struct Fragment {
    offset: usize,
    code: String,
    /// There is none if the code consists of whole items.
    frame: Option<Frame>,
}

impl UserCode {
    /// Adds `code`, which starts at `offset` in the spec, within a frame that lints do not see.
    ///
    /// `items` has [`USER_CODE`] wherever the code goes. `shared_names` are the variables and labels
    /// that `items` declares and the code may use. Lints do see those, so `items` should use each.
    pub fn push_framed(
        &mut self,
        items: String,
        shared_names: Vec<String>,
        offset: usize,
        code: &str,
    ) {
        self.add(offset, code, Some(Frame { items, shared_names }));
    }

    /// Adds code that consists of whole items, perhaps after inner attributes.
    pub fn push_items(&mut self, offset: usize, code: &str) {
        let mut code = code.to_owned();
        self.attributes += &take_inner_attributes(&mut code);
        self.add(offset, &code, None);
    }

    fn add(&mut self, offset: usize, code: &str, frame: Option<Frame>) {
        let last = pieces_of(code).last().map(|(_, span)| &code[span.start..]);
        let ends_in_comment =
            last.is_some_and(|last| last.starts_with("//") && !last.contains('\n'));
        let code = if ends_in_comment { format!("{code}\n") } else { code.to_owned() };
        self.fragments.push(Fragment { offset, code, frame });
    }

    /// The rule of the macro that the fragment is passed to, and the arguments before the fragment.
    fn macro_for(&self, fragment: &Fragment) -> Option<(String, String)> {
        let attributes = &self.attributes;
        match &fragment.frame {
            Some(frame) => Some((frame.rule(attributes), frame.arguments())),
            None if !attributes.is_empty() => {
                Some((format!("($($item:item)*) => {{ $({attributes}$item)* }}"), String::new()))
            }
            None => None,
        }
    }

    /// All the code in one text, each frame with its piece.
    fn plain(&self) -> String {
        let items = self.fragments.iter().map(|fragment| {
            let code = &fragment.code;
            match self.macro_for(fragment) {
                Some((rule, arguments)) => {
                    let head = format!("::flm_support::yy_generated! {{ {rule} {arguments}");
                    format!("{}\n    {code}\n}}\n", head.trim_end())
                }
                None => format!("{}\n", code.trim()),
            }
        });
        items.gather::<Vec<_>>().join("\n")
    }

    /// The definitions of the frames, and the files. These come in an order that keeps the scope of
    /// the user's macros: the items, then the framed pieces, then the items that end the spec.
    fn aligned(&self, source: &SourceFile) -> (String, Vec<AlignedCode>) {
        // The macros stay in scope in nested modules, where those of another spec must not hide them.
        let hash = source
            .text()
            .bytes()
            .fold(0u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into()));
        let mut frames = String::new();
        let mut items: Vec<Page> = Vec::new();
        let mut framed: Vec<Page> = Vec::new();
        let mut epilogue: Vec<Page> = Vec::new();
        for (number, fragment) in self.fragments.iter().enumerate() {
            let Fragment { offset, ref code, ref frame } = *fragment;
            let (before, after) = match self.macro_for(fragment) {
                Some((rule, arguments)) => {
                    let name = format!("yy_{hash:x}_{number}");
                    frames += &format!("::flm_support::yy_generated! {{ {name} {rule} }}\n");
                    (format!("{name}! {{ {arguments} "), "}".to_owned())
                }
                None => Default::default(),
            };
            let (file, place) = source.locate(Span::new(offset, offset));
            let line = file.position(place.start).line;
            let page = if frame.is_some() {
                least_crowded(&mut framed, file, line)
            } else {
                let pages = if offset + code.len() < source.text().len() {
                    &mut items
                } else {
                    &mut epilogue
                };
                // Items keep their order, so each change of file starts a page.
                if pages.last().is_none_or(|last| !std::ptr::eq(last.file, file)) {
                    pages.push(Page::new(file));
                }
                pages.last_mut().expect("there is one now")
            };
            page.add(line, &Placed { before, offset: place.start, code, after });
        }
        let pages = items.into_iter().chain(framed).chain(epilogue);
        (frames, pages.map(|page| page.finish(source.main_file())).gather())
    }
}

/// The page of `file` on which a piece at `line` is furthest from the last piece. It may be new.
fn least_crowded<'p, 'a>(
    pages: &'p mut Vec<Page<'a>>,
    file: &'a SavedFile,
    line: usize,
) -> &'p mut Page<'a> {
    let own = (0..pages.len()).filter(|&place| std::ptr::eq(pages[place].file, file));
    let crowding = |place: &usize| (pages[*place].line + 2).saturating_sub(line);
    let is_full = own.clone().count() == FRAMED_PAGES;
    let best = own.min_by_key(crowding).filter(|best| is_full || crowding(best) == 0);
    let place = best.unwrap_or(pages.len());
    if best.is_none() {
        pages.push(Page::new(file));
    }
    &mut pages[place]
}

/// What a generator makes of a spec.
#[derive(Clone, Debug)]
pub struct Generated {
    /// The macros that `aligned_user_code` invokes. They stand apart so that the lines which rustc
    /// quotes hold little but the user's own text.
    pub frames: String,
    /// The user's code as files to include in turn, each piece where it is in the spec.
    pub aligned_user_code: Vec<AlignedCode>,
    /// The same code with its frames and without the blanks, for a module in one file.
    pub user_code: String,
    /// The items that follow the user's code, within [`AROUND_MACHINE`].
    pub machine: String,
}

impl Generated {
    /// `machine` becomes a private module that sees the user's code. Its `pub` items are the public
    /// ones of the generated module. Of rustc's lints only those see it that look into the macros of
    /// other crates, such as `missing_docs`, `unreachable_code` and `unused_must_use`.
    ///
    /// The user's names come in by a glob, so whatever the machine imports itself hides them. It
    /// should name the user's types through aliases in the user's code.
    pub fn new(source: &SourceFile, mut user_code: UserCode, machine: &TokenStream) -> Self {
        user_code.fragments.merge_sort_by_key(|fragment| fragment.offset);
        // Code that is no Rust has been reported, and its module is never written.
        let attributes: TokenStream = user_code.attributes.parse().unwrap_or_default();
        let machine = quote! {
            #attributes
            #[allow(clippy::pub_use)]
            pub use self::yy_machine::*;

            #attributes
            // These lints of clippy do look into the macros of other crates.
            #[allow(
                clippy::arithmetic_side_effects, clippy::exhaustive_enums, clippy::impl_trait_in_params,
                clippy::indexing_slicing, clippy::mem_forget, clippy::missing_trait_methods,
                clippy::question_mark_used, clippy::result_large_err
            )]
            mod yy_machine {
                use super::*;
                use ::core::option::Option::{self, None, Some};
                use ::core::result::Result::{self, Err, Ok};
                use ::core::iter::{IntoIterator, Iterator};

                #machine
            }
        };
        let (frames, aligned_user_code) = user_code.aligned(source);
        let [open, close] = AROUND_MACHINE;
        Self {
            frames,
            aligned_user_code,
            user_code: user_code.plain(),
            machine: format!("{open}{}{close}", print(machine)),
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
            let offset = source.text().find(code).unwrap();
            user_code.push_framed(format!("fn f() {USER_CODE}"), Vec::new(), offset, code);
        }
        let aligned = Generated::new(&source, user_code, &TokenStream::new()).aligned_user_code;
        for code in pieces {
            let page =
                aligned.iter().map(|page| &page.text).find(|page| page.contains(code)).unwrap();
            assert!(page.contains(&format!("{code}\n")), "{page}");
            let aligned = SourceFile::new("", page);
            let place = |file: &SourceFile| file.position(file.text().find(code).unwrap());
            assert_eq!(place(&aligned), place(&source));
        }
    }
}
