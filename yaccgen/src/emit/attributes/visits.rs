//! The evaluator for an ordered grammar: visit sequences, run from a stack on the heap.
//!
//! A *stretch* is a part of one rule's sequence: some equations, and then some visits. A task is a
//! stretch with a node. For `eval $1.a, visit $1, visit $2, eval $$.b`, the first stretch computes
//! `$1.a`, pushes the second stretch as a task, pushes the visit to `$2`, and goes on at `$1`.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather},
    output::comment,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{
    AttributeWriter,
    statements::{for_each, only},
};
use crate::{
    attributes::{
        AttributedRule, SlotId, SymbolId,
        ordered::Partition,
        visits::{Step, sequence},
    },
    emit::names::number,
    tree::Count,
};

type Partitions = IndexVec<SymbolId, Partition>;

/// Without inherited attributes no stack is needed, since a tree keeps each node after its children.
pub(super) fn bottom_up(writer: &AttributeWriter, partitions: &Partitions) -> TokenStream {
    let arms = writer.grammar.rules.iter().filter_map(|rule| {
        let alternative = number(rule.alternative?.index());
        let comment = comment(&rule.text);
        let statements = statements(writer, rule, &sequence(writer.grammar, partitions, rule)[0]);
        Some(quote!(#alternative => { #comment #statements }))
    });
    quote! {
        for yy_branch in 0..=yy_root.branch_number() {
            let yy_node = yy_root.branch(yy_branch);
            match yy_node.alternative() { #(#arms)* _ => yy::broken() }
        }
    }
}

/// The code of the steps that are not visits.
fn statements(writer: &AttributeWriter, rule: &AttributedRule, steps: &[Step]) -> TokenStream {
    let code = steps.iter().map(|step| match *step {
        Step::Evaluate(place) => writer.equation(rule, &rule.equations[place]),
        Step::Check(place) => writer.check(rule, &rule.checks[place]),
        Step::Visit(..) => quote!(),
    });
    code.gather()
}

/// The function that gives the first stretch of a visit to a node, by the node's alternative.
fn entry(symbol: SymbolId, visit: usize) -> Ident {
    format_ident!("yy_visit_{symbol}_{visit}")
}

/// The functions for [`entry`], and the body of `yy_evaluate`.
pub(super) fn machine(
    writer: &AttributeWriter,
    partitions: &Partitions,
) -> (TokenStream, TokenStream) {
    let mut stretches = Vec::new();
    // For each symbol and visit, the arms of its entry.
    let mut entries: IndexVec<SymbolId, Vec<Vec<TokenStream>>> =
        partitions.iter().map(|it| vec![Vec::new(); it.visits]).gather();
    for rule in &writer.grammar.rules {
        let pattern = alternatives(writer, rule);
        for (visit, steps) in sequence(writer.grammar, partitions, rule).iter().enumerate() {
            let first = number(stretches.len());
            entries[rule.lhs()][visit].push(quote!(#(#pattern)|* => #first,));
            add_stretches(writer, rule, visit, steps, &mut stretches);
        }
    }
    let mut functions = TokenStream::new();
    for (symbol, visits) in entries.enumerated() {
        for (visit, arms) in visits.iter().enumerate() {
            let name = entry(symbol, visit);
            functions.add_one(quote! {
                #[inline]
                fn #name(yy_alternative: u16) -> u32 {
                    match yy_alternative { #(#arms)* _ => u32::MAX }
                }
            });
        }
    }
    let roots = writer.grammar.starts.iter().map(|&start| entry(start, 0));
    let body = quote! {
        let mut yy_tasks = yy::Vec::<(u32, u32)>::new();
        let mut yy_node = yy_root;
        let mut yy_stretch = [#(#roots as fn(u16) -> u32),*][yy_start](yy_root.alternative());
        loop {
            match yy_stretch { #(#stretches)* _ => yy::broken() }
            let Some((yy_next, yy_branch)) = yy_tasks.pop() else { break };
            (yy_stretch, yy_node) = (yy_next, yy_root.branch(yy_branch));
        }
    };
    (functions, body)
}

/// The alternatives that a node of the rule can have. A rule without a node has those of its child.
fn alternatives(writer: &AttributeWriter, rule: &AttributedRule) -> Vec<proc_macro2::Literal> {
    if let Some(own) = rule.alternative {
        return vec![number(own.index())];
    }
    let child = &writer.grammar.symbols[rule.slots[SlotId::new(1)].symbol];
    let kinds = &writer.schema.views[child.view].kinds;
    let all = writer.schema.alternatives.enumerated();
    all.filter(|(_, kind)| kinds.binary_search(kind).is_ok())
        .map(|(id, _)| number(id.index()))
        .gather()
}

fn add_stretches(
    writer: &AttributeWriter,
    rule: &AttributedRule,
    visit: usize,
    mut steps: &[Step],
    stretches: &mut Vec<TokenStream>,
) {
    let is_visit = |step: &Step| matches!(step, Step::Visit(..));
    let mut code = comment(&format!("{}, visit {}", rule.text, visit + 1));
    loop {
        let (own, rest) = steps.split_at(steps.iter().position(is_visit).unwrap_or(steps.len()));
        let (visits, rest) = rest.split_at(rest.iter().take_while(|step| is_visit(step)).count());
        steps = rest;
        code.add_one(statements(writer, rule, own));
        if !rest.is_empty() {
            let next = number(stretches.len() + 1);
            code.add_one(quote!(yy_tasks.push((#next, yy_node.branch_number()));));
        }
        for (place, step) in visits.iter().enumerate().rev() {
            if let Step::Visit(slot, visit) = *step {
                code.add_one(enter(rule, slot, visit, place == 0));
            }
        }
        let stretch = number(stretches.len());
        stretches.push(quote!(#stretch => { #code }));
        if rest.is_empty() {
            return;
        }
        code = TokenStream::new();
    }
}

/// Code that arranges a visit to the children in a slot. The one that `is_next` needs no task.
fn enter(rule: &AttributedRule, slot: SlotId, visit: usize, is_next: bool) -> TokenStream {
    let children = &rule.slots[slot].children;
    let entry = entry(rule.slots[slot].symbol, visit);
    let push = quote!(yy_tasks.push((#entry(yy_child.alternative()), yy_child.branch_number())););
    let push = for_each(children, &push);
    match children.count {
        Count::One if is_next => {
            let child = only(children);
            let descend = children.selector.is_some().then(|| quote!(yy_node = #child;));
            quote!(#descend yy_stretch = #entry(yy_node.alternative()); continue;)
        }
        Count::One | Count::Optional => push,
        Count::Many => quote!(let yy_first = yy_tasks.len(); #push yy_tasks[yy_first..].reverse();),
    }
}
