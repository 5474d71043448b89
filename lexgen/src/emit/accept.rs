//! What follows a match: cutting off trailing context, and running the action.
//!
//! The code reads `yy_window`, `yy_start` and `yy_at`, and the scanner's state through `StateAccess`.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{Blueprint, keywords, number, table, tokens};
use crate::{
    automaton::Split,
    spec::{RuleId, Unit},
};

/// Expressions for the `&mut` to the scanner's control and its extra.
pub struct StateAccess {
    control: TokenStream,
    extra: TokenStream,
}

impl StateAccess {
    pub fn fields() -> Self {
        Self { control: quote!((&mut self.control)), extra: quote!((&mut self.extra)) }
    }

    pub fn parameters() -> Self {
        Self { control: quote!((&mut *yy_control)), extra: quote!((&mut *yy_extra)) }
    }
}

impl Blueprint<'_> {
    /// The last arguments of the generated functions: those parts of the state that exist.
    pub(super) fn state_arguments(
        &self,
        StateAccess { control, extra }: &StateAccess,
    ) -> TokenStream {
        let parts =
            [self.types.has_control.then_some(control), self.types.has_extra.then_some(extra)];
        let parts = parts.into_iter().flatten();
        quote!(#(#parts,)*)
    }

    pub(super) fn state_parameters(&self) -> TokenStream {
        let control =
            self.types.has_control.then(|| quote!(yy_control: &mut yy_scan::Control<Condition>,));
        let extra = self.alias("yy_extra_type");
        let extra = self.types.has_extra.then(|| quote!(yy_extra: &mut #extra,));
        quote!(#control #extra)
    }

    /// `yy_scan::Step` for this scanner.
    pub(super) fn step_type(&self) -> TokenStream {
        let token = self.alias("yy_token_type");
        let error = self.alias("yy_error_type");
        quote!(yy_scan::Step<#token, #error>)
    }

    /// An expression for the `Step` of a match of `rule`, whose text may be `known` to be one byte.
    pub(super) fn accept(
        &self,
        rule: RuleId,
        known: Option<u8>,
        StateAccess { control, extra }: &StateAccess,
    ) -> TokenStream {
        let comment = &self.rule_comments[rule];
        let cut = self.cut(rule);
        let from = if self.types.keeps_text {
            quote!(#control.text_start(yy_start))
        } else {
            quote!(yy_start)
        };
        let Some(function) = self.actions[rule] else {
            return quote!({ #comment #cut #from; (None, yy_at) });
        };
        let call = |text: TokenStream, span: TokenStream| {
            let name = tokens(&function.name());
            let arguments = [
                function.takes_text.then_some(text),
                function.takes_span.then_some(span),
                function.takes_extra.then(|| extra.clone()),
                function.takes_handle.then(|| quote!(yy_handle)),
            ];
            let arguments = arguments.into_iter().flatten();
            quote!(#name(#(#arguments),*))
        };
        if function.takes_handle {
            let call = call(quote!(yy_handle.lexeme().text), quote!(yy_handle.lexeme().span));
            return quote!({ #comment #cut #control.run(yy_window, yy_start, yy_at, |yy_handle| #call) });
        }
        let text = match (known, self.spec.options.unit) {
            (Some(byte), Unit::Char) => char::from(byte).to_string().into_token_stream(),
            (Some(byte), Unit::Byte) => Literal::byte_string(&[byte]).into_token_stream(),
            (None, _) => quote!(yy_window.slice(yy_span.start, yy_at)),
        };
        let call = call(text, quote!(yy_span));
        quote!({
            #comment
            #cut
            let yy_span = ::flm_support::Span::new(#from, yy_at);
            (yy_scan::item(#call, yy_span), yy_at)
        })
    }

    /// An expression for the `Step` where no rule matches the character up to `yy_at`.
    pub(super) fn no_match(&self, StateAccess { control, .. }: &StateAccess) -> TokenStream {
        let forget = self.types.keeps_text.then(|| quote!(#control.text_start(yy_start);));
        quote!({ #forget (Some(Err(yy_scan::no_match(yy_start, yy_at))), yy_at) })
    }

    /// Moves `yy_at` back over the rule's trailing context.
    fn cut(&self, rule: RuleId) -> Option<TokenStream> {
        let end = match self.splits[rule].as_ref()? {
            Split::HeadLength(length) => {
                let length = number(*length);
                quote!(yy_start + #length)
            }
            Split::ContextLength(length) => {
                let length = number(*length);
                quote!(yy_at - #length)
            }
            Split::Search(search) => {
                let [head, context] = table::search_names(rule);
                let may_be_empty = search.context_may_be_empty;
                quote!(yy_start + yy_scan::head_length(&#head, &#context, #may_be_empty, yy_window.bytes(yy_start, yy_at)))
            }
        };
        Some(quote!(let yy_at = #end;))
    }

    /// `yy_act`, which finishes what a table has matched.
    pub(super) fn act_function(&self) -> TokenStream {
        let state = StateAccess::parameters();
        let probes = self.plan.tables.iter().map(|(&host, table)| {
            let probe = keywords::probe(host, table);
            let host = number(host.index());
            quote! {
                Some(#host) => {
                    let yy_bytes = yy_scan::Text::bytes(yy_window.text);
                    let (yy_start, yy_at) = (yy_start - yy_window.base, yy_at - yy_window.base);
                    Some(#probe)
                }
            }
        });
        let rules = self.spec.rules.indices().map(|rule| {
            let step = self.accept(rule, None, &state);
            let rule = number(rule.index());
            quote!(Some(#rule) => #step)
        });
        let generics = tokens(&self.types.generics());
        let parameters = self.state_parameters();
        let step = self.step_type();
        let text = tokens(self.types.text);
        let lifetime = tokens(self.types.text_lifetime);
        let no_match = self.no_match(&state);
        quote! {
            #[inline]
            fn yy_act #generics(
                yy_rule: Option<u32>,
                yy_window: yy_scan::Window<#lifetime, #text>,
                yy_start: usize,
                yy_at: usize,
                #parameters
            ) -> #step {
                let yy_rule = match yy_rule { #(#probes)* _ => yy_rule };
                match yy_rule { #(#rules)* _ => #no_match }
            }
        }
    }
}
