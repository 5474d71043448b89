//! Automata as `flm_support::scan::Table` and `Nfa`, which document their formats.

use flm_gencore::collections::{Collection, Gather, Map};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{Blueprint, number};
use crate::{
    automaton::{FirstMatch, Half, Nfa, Split, StateId},
    spec::RuleId,
};

/// What a table calls a state.
pub fn state_number(state: StateId) -> u16 {
    u16::try_from(state.index() + 1).expect("automata are limited to fewer states")
}

/// The tables of the head and of the reversed context of a rule.
pub fn search_names(rule: RuleId) -> [Ident; 2] {
    ["HEAD", "CONTEXT"].map(|part| format_ident!("YY_{part}_{}", rule.index() + 1))
}

impl Blueprint<'_> {
    /// `YY_TABLE`, the automaton of the plan.
    pub(super) fn main_table(&self) -> TokenStream {
        let (name, end_rules) = (format_ident!("YY_TABLE"), quote!(YY_END_RULES));
        match &self.plan.dfa {
            Some(dfa) => table(&name, dfa, &end_rules),
            None => lazy_table(&name, self.nfa, &end_rules),
        }
    }

    /// An expression for the rule and the length of the match to try once `yy_rule` has rejected
    /// `yy_matched`. It also reads `yy_entry` and `yy_retries`.
    ///
    /// A table knows only the winners, so this asks the NFA, whichever back end found the match.
    pub(super) fn next_best(&self) -> TokenStream {
        let is_lazy = self.plan.dfa.is_none();
        let name = format_ident!("{}", if is_lazy { "YY_TABLE" } else { "YY_NFA" });
        let nfa = (!is_lazy).then(|| lazy_table(&name, self.nfa, &quote!(&[])));
        quote!({ #nfa #name.next_best(yy_entry, yy_matched, yy_rule, yy_retries) })
    }

    pub(super) fn end_rules(&self) -> TokenStream {
        let rules = self.spec.conditions.indices().map(|condition| {
            match self.spec.end_rules(condition).first() {
                Some(rule) => {
                    let rule = number(rule.index());
                    quote!(Some(#rule))
                }
                None => quote!(None),
            }
        });
        quote!(const YY_END_RULES: &[Option<u32>] = &[#(#rules),*];)
    }

    pub(super) fn search_tables(&self) -> TokenStream {
        let mut tables = TokenStream::new();
        for (rule, split) in self.splits.enumerated() {
            if let Some(Split::Search(search)) = split {
                let [head, context] = search_names(rule);
                tables.add_all([(head, &search.head), (context, &search.reversed_context)].map(
                    |(name, half)| match half {
                        Half::Dfa(dfa) => table(&name, dfa, &quote!(&[])),
                        Half::Nfa(nfa) => lazy_table(&name, nfa, &quote!(&[])),
                    },
                ));
            }
        }
        tables
    }
}

fn lazy_table(name: &Ident, nfa: &Nfa, end_rules: &TokenStream) -> TokenStream {
    let nfa = nfa.view();
    let [classes, nodes, ranges] =
        [nfa.classes, nfa.nodes.as_flattened(), nfa.ranges.as_flattened()]
            .map(Literal::byte_string);
    let starts = nfa.starts;
    quote! {
        static #name: yy_scan::Nfa<'static> = yy_scan::Nfa {
            classes: #classes,
            nodes: #nodes.as_chunks().0,
            ranges: #ranges.as_chunks().0,
            starts: &[#(#starts),*],
            end_rules: #end_rules,
        };
    }
}

fn table(name: &Ident, dfa: &FirstMatch, end_rules: &TokenStream) -> TokenStream {
    // Minimising and taking out keywords leave many classes that no state tells apart.
    let mut columns: Vec<Vec<u16>> = Vec::new();
    let mut places = Map::new();
    let merged: Vec<u8> = (0..=usize::from(dfa.classes[255]))
        .map(|class| {
            let column: Vec<u16> =
                dfa.states.iter().map(|state| state.next[class].map_or(0, state_number)).gather();
            *places.entry(column).or_insert_with_key(|column| {
                columns.push(column.clone());
                (columns.len() - 1) as u8
            })
        })
        .gather();
    let classes = dfa.classes.map(|class| merged[usize::from(class)]);
    let mut next = vec![0; 2 * columns.len()];
    let mut accepts = vec![0; 4];
    for (row, state) in dfa.states.iter().enumerate() {
        for column in &columns {
            next.extend_from_slice(&column[row].to_le_bytes());
        }
        let is_final = state.next.iter().all(Option::is_none);
        let accept = 2 * state.accept.map_or(0, |rule| rule.index() + 1) + usize::from(is_final);
        accepts.add_all((accept as u32).to_le_bytes());
    }
    let [classes, next, accepts] = [&classes[..], &next, &accepts].map(Literal::byte_string);
    let width = number(columns.len());
    let starts = dfa.starts.iter().map(|&start| state_number(start));
    quote! {
        static #name: yy_scan::Table = yy_scan::Table {
            classes: #classes,
            width: #width,
            next: #next.as_chunks().0,
            accepts: #accepts.as_chunks().0,
            starts: &[#(#starts),*],
            end_rules: #end_rules,
        };
    }
}
