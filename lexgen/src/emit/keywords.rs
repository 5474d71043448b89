//! Keyword tables and their probes. A table is a constant, so that its seed is an immediate operand.

use flm_support::scan::Keyword;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::number;
use crate::{plan::KeywordTable, spec::RuleId};

fn name(host: RuleId) -> Ident {
    format_ident!("YY_KEYWORDS_{}", host.index() + 1)
}

fn sieve_name(host: RuleId) -> Ident {
    format_ident!("YY_SIEVE_{}", host.index() + 1)
}

pub fn table(host: RuleId, table: &KeywordTable) -> TokenStream {
    let name = name(host);
    let sieve = sieve_name(host);
    let seed = table.seed;
    let buckets = number(table.displacements.len());
    let size = number(table.slots.len());
    let displacements = table.displacements.iter().map(|&shift| number(shift.into()));
    let slots = table.slots.iter().map(|slot| match slot {
        Some(Keyword { text, case, len, id }) => {
            let text = text.map(Literal::u64_unsuffixed);
            let case = case.map(Literal::u64_unsuffixed);
            quote!(yy_scan::Keyword { text: [#(#text),*], case: [#(#case),*], len: #len, id: #id })
        }
        None => quote!(yy_scan::Keyword::VACANT),
    });
    quote! {
        const #name: &yy_scan::Keywords<#buckets, #size> = &yy_scan::Keywords {
            seed: #seed,
            displacements: [#(#displacements),*],
            slots: [#(#slots),*],
        };
        const #sieve: &yy_scan::Sieve = &yy_scan::Sieve::of(&#name.slots);
    }
}

/// An expression for the id of the keyword that the current match is, or else the index of `host`.
pub fn probe(host: RuleId, table: &KeywordTable) -> TokenStream {
    let name = name(host);
    let sieve = sieve_name(host);
    let long = table.long;
    let fold = table.fold;
    let host = number(host.index());
    quote! {
        if #sieve.passes(yy_bytes, yy_start, yy_at) {
            #name.find::<#long, #fold>(yy_bytes, yy_start, yy_at, #host)
        } else {
            #host
        }
    }
}
