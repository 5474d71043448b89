//! The code that makes a rule's value once its symbols are in variables.

use std::ops::Range;

use flm_gencore::{collections::Gather, output::comment};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, names};
use crate::{
    grammar::RuleId,
    semantics::{ActionId, Constructor, TREE_PARAM, Value},
};

/// One reduction. It may read `yy_end`, the end of the last token, and leave with `?`.
pub(super) struct Reduction<'a> {
    pub parser: &'a Emitter<'a>,
    pub rule: RuleId,
    /// For each position, the variable with its value if it has one.
    pub values: Vec<Option<Ident>>,
    /// For each position, the variable with its span if that is kept.
    pub spans: Vec<Option<Ident>>,
}

impl Reduction<'_> {
    /// Binds the rule's value to `result`, and then drops the values that were not used.
    pub fn statements(&self, result: Option<&Ident>) -> TokenStream {
        let value = &self.parser.semantics.values[self.rule];
        let mut unused = self.values.clone();
        value.walk(&mut |value| {
            if let Value::Symbol(at) = *value {
                unused[at] = None;
            }
        });
        let unused = unused.into_iter().flatten();
        let binding = result.map(|result| quote!(let #result =));
        let expression = (*value != Value::Unit)
            .then(|| self.expression(value))
            .map(|value| quote!(#binding #value;));
        let comment = comment(&self.parser.show_rule(self.rule));
        quote!(#comment #expression #(yy::discard(#unused);)*)
    }

    /// The span of the whole rule.
    pub fn whole_span(&self) -> TokenStream {
        self.span(&(0..self.spans.len()))
    }

    fn expression(&self, value: &Value) -> TokenStream {
        match value {
            Value::Unit => quote!(()),
            Value::Symbol(at) => {
                self.values[*at].as_ref().map_or(quote!(()), |variable| quote!(#variable))
            }
            Value::Span(range) => self.span(range),
            Value::Borrowed { ty, depth } => {
                let stack = names::stack(*ty);
                let depth = names::number(*depth);
                quote!(yy_stacks.#stack.peek(#depth))
            }
            Value::BorrowedSpan { depth } => {
                let depth = names::number(*depth);
                quote!(*yy_stacks.spans.peek(#depth))
            }
            Value::Absent(ty) => {
                let ty = names::tokens(&self.parser.alias(Some(*ty)));
                quote!(<#ty as ::core::default::Default>::default())
            }
            Value::Build(constructor, parts) => self.build(*constructor, parts),
            Value::Block { locals, result } => {
                let names = locals.iter().map(|&(number, _)| local(number));
                let values = locals.iter().map(|(_, value)| self.expression(value));
                let result = (**result != Value::Unit).then(|| self.expression(result));
                quote!({ #(let #names = #values;)* #result })
            }
            Value::Local(number) => local(*number),
            Value::Call { action, arguments, over } => {
                let arguments = arguments.iter().map(|it| self.expression(it)).gather();
                self.parser.call(*action, arguments, &|| self.span(over))
            }
        }
    }

    fn build(&self, constructor: Constructor, parts: &[Value]) -> TokenStream {
        let parts = parts.iter().map(|part| self.expression(part));
        let tree = format_ident!("{TREE_PARAM}");
        match constructor {
            Constructor::MarkOfTokens(count) => {
                let count = names::number(count);
                quote!(#tree.mark(yy_end, #count))
            }
            Constructor::MarkBefore(count) => {
                let count = names::number(count);
                quote!(#(#parts)*.before(#count))
            }
            Constructor::Node(alternative) => {
                let alternative = names::number(alternative.index());
                quote!(#tree.add(#(#parts)*, #alternative, yy_end))
            }
            Constructor::Some => quote!(Some(#(#parts)*)),
            Constructor::Tuple => quote!((#(#parts),*)),
            Constructor::EmptyList => quote!(yy::Vec::new()),
            Constructor::Push => quote!(yy::pushed(#(#parts),*)),
        }
    }

    fn span(&self, range: &Range<usize>) -> TokenStream {
        let rule = &self.parser.grammar.rules[self.rule];
        let sources = self.parser.spans.sources(rule, range);
        let spans = &self.spans[sources];
        if range.is_empty() && range.end < rule.rhs.len() {
            // An inlined empty rule stands where the symbol before it ends, or else the rule starts.
            let place = match spans {
                [before] if range.end > 0 => quote!(#before.end),
                _ => {
                    let whole = self.whole_span();
                    quote!(#whole.start)
                }
            };
            return quote!(::flm_support::Span::new(#place, #place));
        }
        match spans {
            [only] if range.len() == 1 => quote!(#only),
            [.., last] if range.end < rule.rhs.len() => {
                quote!(yy::span_up_to(&[#(#spans),*], #last.end))
            }
            [first] => quote!(::flm_support::Span::new(#first.start, yy_end)),
            _ => quote!(yy::span_up_to(&[#(#spans),*], yy_end)),
        }
    }
}

impl Emitter<'_> {
    /// The value of an action, given its inputs. A failure leaves with `?`, and gets `span`.
    pub(super) fn call(
        &self,
        id: ActionId,
        inputs: Vec<TokenStream>,
        span: &dyn Fn() -> TokenStream,
    ) -> TokenStream {
        let semantics = self.semantics;
        let action = &semantics.actions[id];
        let name = names::action(id);
        let params = action.params.iter().map(|&param| semantics.params[param].argument());
        let signals = action.takes_signals.then(|| quote!(&mut yy_stacks.signals));
        let arguments = params.chain(signals).chain(inputs);
        let turbofish = semantics.turbofish();
        let call = quote!(#name #turbofish(#(#arguments),*));
        if !action.body.may_fail {
            return call;
        }
        let span = span();
        let value = quote!(yy::at(#call, #span)?);
        if action.raises {
            let error = names::tokens(&semantics.error_alias());
            quote!(yy::unless_rejected::<_, #error>(#value, #span)?)
        } else {
            value
        }
    }
}

fn local(number: usize) -> TokenStream {
    let name = format_ident!("yy_local_{number}");
    quote!(#name)
}
