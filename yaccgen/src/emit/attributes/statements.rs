//! The code that runs one equation or check at `yy_node`, once all that it reads has a value.

use flm_gencore::output::comment;
use proc_macro2::TokenStream;
use quote::quote;

use super::{AttributeWriter, functions, values};
use crate::{
    attributes::{AttributedRule, Check, Children, Equation, FunctionId, Input, Occurrence},
    emit::{
        names::{number, tokens},
        tree::selection,
    },
    tree::Count,
};

/// An iterator over the children.
fn all_of(children: &Children) -> TokenStream {
    match &children.selector {
        Some(selector) => selection(&quote!(yy_node), &quote!(::flm_support::tree), selector),
        None => quote!(::core::iter::once(yy_node)),
    }
}

/// The node of children that are exactly one.
pub(super) fn only(children: &Children) -> TokenStream {
    let all = all_of(children);
    if children.selector.is_some() { quote!(#all.only()) } else { quote!(yy_node) }
}

/// Statements that run `body` with each of the children as `yy_child`.
pub(super) fn for_each(children: &Children, body: &TokenStream) -> TokenStream {
    if children.count == Count::One {
        let only = only(children);
        return quote!(let yy_child = #only; #body);
    }
    let all = all_of(children);
    quote!(for yy_child in #all { #body })
}

/// `item` for the only child, or else an `Option` or an iterator of it.
fn mapped(children: &Children, item: &dyn Fn(&TokenStream) -> TokenStream) -> TokenStream {
    let all = all_of(children);
    let each = item(&quote!(yy_child));
    match children.count {
        Count::One => item(&only(children)),
        Count::Optional => quote!(#all.next().map(|yy_child| #each)),
        Count::Many => quote!(#all.map(|yy_child| #each)),
    }
}

impl AttributeWriter<'_> {
    pub(super) fn equation(&self, rule: &AttributedRule, equation: &Equation) -> TokenStream {
        // Both sides of a copy in a rule without a node are one and the same instance.
        if rule.alternative.is_none() {
            return quote!();
        }
        let place = match equation.function {
            Some(function) => {
                let call = self.call(rule, function);
                let values = values(self.grammar.attributes[equation.target.attribute].ty);
                quote!({ let yy_value = #call; #values.add(yy_value) })
            }
            None => {
                let source = equation.reads[0];
                self.place(source, &only(&rule.slots[source.slot].children))
            }
        };
        let comment = comment(&self.grammar.show(rule, equation.target));
        let column = number(self.columns[equation.target.attribute]);
        let set = quote!(yy_places.set(yy_child, #column, yy_place););
        let set = for_each(&rule.slots[equation.target.slot].children, &set);
        quote!(#comment let yy_place = #place; #set)
    }

    pub(super) fn check(&self, rule: &AttributedRule, check: &Check) -> TokenStream {
        let call = self.call(rule, check.function);
        quote!(yy_failures.check(yy_node, #call);)
    }

    fn place(&self, occurrence: Occurrence, node: &TokenStream) -> TokenStream {
        let column = number(self.columns[occurrence.attribute]);
        quote!(yy_places.get(#node, #column))
    }

    fn call(&self, rule: &AttributedRule, id: FunctionId) -> TokenStream {
        let function = &self.grammar.functions[id];
        let name = tokens(&functions::name(id));
        let params = self.params_of(function).map(|param| tokens(&param.name));
        let inputs = function.inputs.iter().map(|(_, input)| self.argument(rule, input));
        quote!(#name(#(#params,)* #(#inputs),*))
    }

    fn argument(&self, rule: &AttributedRule, input: &Input) -> TokenStream {
        match input {
            Input::Text(children) => {
                mapped(children, &|node| quote!(yy_attributes::text(yy_source, #node)))
            }
            Input::Bytes(children) => {
                mapped(children, &|node| quote!(yy_attributes::bytes(yy_source, #node)))
            }
            Input::Span(leftwards) => span(leftwards),
            &Input::Attribute(occurrence) => {
                let values = values(self.grammar.attributes[occurrence.attribute].ty);
                let children = &rule.slots[occurrence.slot].children;
                mapped(children, &|node| {
                    let place = self.place(occurrence, node);
                    match children.count {
                        Count::One => quote!(#values.get(#place)),
                        Count::Optional | Count::Many => quote!(&#values.get(#place).0),
                    }
                })
            }
        }
    }
}

fn span(leftwards: &[Children]) -> TokenStream {
    let Some((own, before)) = leftwards.split_first() else {
        return quote!(::flm_support::Span::new(yy_node.span().start, yy_node.span().start));
    };
    if own.count == Count::One {
        let node = only(own);
        return quote!(#node.span());
    }
    let all = all_of(own);
    let before = span(before);
    quote!(yy_attributes::covering(#all).unwrap_or_else(|| {
        let yy_end = #before.end;
        ::flm_support::Span::new(yy_end, yy_end)
    }))
}
