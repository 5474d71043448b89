//! The evaluator for a grammar without a fixed order. It describes each node's statements to
//! `flm_support`'s `Demand`, and runs them in the order that this finds.

use flm_gencore::{collections::Collection, output::comment};
use proc_macro2::TokenStream;
use quote::quote;

use super::{AttributeWriter, statements::for_each};
use crate::{attributes::Occurrence, emit::names::number};

pub(super) fn body(writer: &AttributeWriter) -> TokenStream {
    let mut descriptions = Vec::new();
    let mut runs = Vec::new();
    let mut names = Vec::new();
    for rule in &writer.grammar.rules {
        let Some(alternative) = rule.alternative.map(|it| number(it.index())) else { continue };
        let tell = |method: TokenStream, occurrence: Occurrence| {
            let column = number(writer.columns[occurrence.attribute]);
            for_each(
                &rule.slots[occurrence.slot].children,
                &quote!(yy_demand.#method(yy_child, #column);),
            )
        };
        let equations =
            rule.equations.iter().map(|it| (Some(it.target), &it.reads, writer.equation(rule, it)));
        let checks = rule.checks.iter().map(|it| (None, &it.reads, writer.check(rule, it)));
        let mut description = comment(&rule.text);
        for (target, reads, run) in equations.chain(checks) {
            let statement = number(runs.len());
            description.add_one(quote!(yy_demand.task(#statement, yy_node);));
            description.add_all(target.map(|target| tell(quote!(defines), target)));
            description.add_all(reads.iter().map(|&read| tell(quote!(reads), read)));
            runs.push(quote!(#statement => { #run }));
            names.push(target.map_or("", |it| &writer.grammar.attributes[it.attribute].name));
        }
        descriptions.push(quote!(#alternative => { #description }));
    }
    let width = number(writer.width());
    quote! {
        let mut yy_demand = yy_attributes::Demand::new(yy_root, #width);
        for yy_branch in 0..=yy_root.branch_number() {
            let yy_node = yy_root.branch(yy_branch);
            match yy_node.alternative() { #(#descriptions)* _ => yy::broken() }
        }
        while let Some((yy_statement, yy_branch)) = yy_demand.next_ready() {
            let yy_node = yy_root.branch(yy_branch);
            match yy_statement { #(#runs)* _ => yy::broken() }
        }
        for &(yy_statement, yy_branch) in yy_demand.cycles() {
            const YY_NAMES: &[&str] = &[#(#names),*];
            yy_failures.add(yy_root.branch(yy_branch), ::flm_support::ErrorKind::Circular(YY_NAMES[yy_statement as usize]));
        }
    }
}
