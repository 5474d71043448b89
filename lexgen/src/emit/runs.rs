//! Self-loops as code: which kernel skips a run, and whether a byte is checked first.

use flm_gencore::collections::Gather;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::byte;
use crate::plan::ByteSet;

/// A kernel pays for each range at every step. Beyond this many, a run goes byte by byte.
const MAX_KERNEL_RANGES: usize = 5;
/// A run over this many different bytes is text between delimiters, and seldom empty.
const WIDE: usize = 200;
/// A run over this many different bytes is a name or a text.
const VARIED: usize = 32;

/// The membership tables that the runs so far need.
#[derive(Default)]
pub struct Runs {
    tables: Vec<ByteSet>,
}

impl Runs {
    /// Statements that move `yy_at` over the bytes in `set`.
    pub fn skip(&mut self, set: ByteSet) -> TokenStream {
        let members = set.ranges();
        let stops = set.complement().ranges();
        let (constructor, ranges) = if stops.len() < members.len() || set.len() >= WIDE {
            (quote!(until), stops)
        } else {
            (quote!(of), members)
        };
        if ranges.len() > MAX_KERNEL_RANGES {
            let table = self.table(set);
            return quote!(yy_at = yy_scan::skip_members(yy_bytes, yy_at, #table););
        }
        let ranges = array(&ranges);
        let run = quote!(&const { yy_scan::Run::#constructor(#ranges) });
        let kernel = quote!(yy_at = yy_scan::skip(yy_bytes, yy_at, #run););
        if !is_often_empty(set) {
            return kernel;
        }
        let is_member = self.membership(set);
        quote!(if yy_at < yy_bytes.len() && #is_member { yy_at += 1; #kernel })
    }

    /// Whether the byte at `yy_at` is in `set`, by one comparison or one load.
    pub fn membership(&mut self, set: ByteSet) -> TokenStream {
        if let [(low, high)] = set.ranges()[..] {
            let (low, high) = (byte(low), byte(high));
            return quote!(::core::matches!(yy_bytes[yy_at], #low..=#high));
        }
        let table = self.table(set);
        quote!(#table[yy_bytes[yy_at] as usize])
    }

    fn table(&mut self, set: ByteSet) -> Ident {
        let index = self.tables.iter().position(|&known| known == set).unwrap_or_else(|| {
            self.tables.push(set);
            self.tables.len() - 1
        });
        table_name(index)
    }

    pub fn tables(&self) -> TokenStream {
        let table = |(index, set): (usize, &ByteSet)| {
            let name = table_name(index);
            let ranges = array(&set.ranges());
            quote!(const #name: &[bool; 256] = &yy_scan::members(&#ranges);)
        };
        self.tables.iter().enumerate().map(table).gather()
    }
}

/// Whether a run's first byte is checked before a vector kernel takes over. That is faster for runs
/// that are mostly empty, since the processor predicts the branch but must wait for a kernel. For
/// names and numbers the branch would often be mispredicted.
fn is_often_empty(set: ByteSet) -> bool {
    set.len() < VARIED && !set.iter().all(|byte| byte.is_ascii_digit())
}

fn table_name(index: usize) -> Ident {
    format_ident!("YY_MEMBERS_{index}")
}

fn array(ranges: &[(u8, u8)]) -> TokenStream {
    let lows = ranges.iter().map(|&(low, _)| byte(low));
    let highs = ranges.iter().map(|&(_, high)| byte(high));
    quote!([#((#lows, #highs)),*])
}
