//! What follows a match: cutting off trailing context, and running the action.
//!
//! The code reads `yy_window`, `yy_start` and `yy_at`, and the scanner's state through `StateAccess`.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub use super::state::StateAccess;
use super::{Blueprint, keywords, number, table, tokens};
use crate::{
    automaton::Split,
    spec::{RuleId, Unit},
};

impl Blueprint<'_> {
    /// `yy_scan::Step` for this scanner.
    pub(super) fn step_type(&self) -> TokenStream {
        let token = self.alias("yy_token_type");
        let error = self.alias("yy_error_type");
        quote!(yy_scan::Step<#token, #error>)
    }

    /// An expression for the `Step` of a match of `rule`, whose text may be `known`.
    pub(super) fn accept(
        &self,
        rule: RuleId,
        known: Option<&[u8]>,
        state: &StateAccess,
    ) -> TokenStream {
        let StateAccess { control, extra, origin, .. } = state;
        let comment = &self.rule_comments[rule];
        let cut = self.cut(rule);
        let from = if self.types.keeps_text {
            quote!(#control.text_start(yy_start))
        } else {
            quote!(yy_start)
        };
        // An empty match must count towards the limit on actions that consume nothing.
        let may_stall = self.spec.may_be_empty(rule);
        let Some(function) = self.actions[rule] else {
            if may_stall {
                return self.run_with_handle(rule, &quote!(Ok(None)), state);
            }
            return quote!({ #comment #cut #from; (None, yy_at) });
        };
        let call = |text: TokenStream, span: TokenStream| {
            let name = tokens(&function.name());
            let arguments = [
                function.takes_text.then_some(text),
                function.takes_span.then_some(span),
                function.takes_extra.then(|| extra.clone()),
                function.takes_handle.then(|| quote!(yy_handle)),
                function.takes_emitter.then(|| quote!(&yy_emitter)),
            ];
            let arguments = arguments.into_iter().flatten();
            quote!(#name(#(#arguments),*))
        };
        if function.takes_handle || may_stall {
            let call = call(quote!(yy_handle.lexeme().text), quote!(yy_handle.lexeme().span));
            return self.run_with_handle(rule, &call, state);
        }
        let text = match (known, self.spec.options.unit) {
            (Some(text), Unit::Char) => String::from_utf8_lossy(text).into_token_stream(),
            (Some(text), Unit::Byte) => Literal::byte_string(text).into_token_stream(),
            (None, _) => quote!(yy_window.slice(yy_from, yy_at)),
        };
        let call = call(text, quote!(yy_span));
        quote!({
            #comment
            #cut
            let yy_from = #from;
            let yy_span = yy_scan::shifted(yy_from, yy_at, #origin.shift);
            (yy_scan::item(#call, yy_span), yy_at)
        })
    }

    /// An expression for the `Step` of an action that uses `yy`, given the `call` of its function.
    fn run_with_handle(
        &self,
        rule: RuleId,
        call: &TokenStream,
        StateAccess { control, origin, queue, inputs, .. }: &StateAccess,
    ) -> TokenStream {
        let comment = &self.rule_comments[rule];
        let cut = self.cut(rule);
        let index = number(rule.index());
        let (emits, pushes, rejects) = self.actions[rule]
            .map_or((false, false, false), |it| (it.emits, it.pushes, it.rejects));
        let can_reject = rejects && self.spec.rules[rule].pattern().is_some();
        let links = [
            (emits && self.types.helpers_can_emit).then(|| quote!(.emitting(&yy_emitter))),
            pushes.then(|| quote!(.pushing(#inputs))),
            can_reject.then(|| quote!(.rejecting(#index, yy_at))),
        ];
        let act = quote! {
            let yy_links = yy_scan::Links::none() #(#links)*;
            #cut
            let yy_match = yy_scan::Match { window: yy_window, start: yy_start, end: yy_at, shift: #origin.shift };
            #control.act(yy_match, yy_links, |yy_handle| #call)
        };
        if !emits {
            return quote!({ #comment #act });
        }
        quote!({
            #comment
            let (yy_item, yy_end) = { let yy_emitter = #queue.emitter(); #act };
            (#queue.first_of(yy_item), yy_end)
        })
    }

    /// An expression for the `Step` where no rule matches the character at `yy_start`.
    pub(super) fn no_match(
        &self,
        StateAccess { control, origin, .. }: &StateAccess,
    ) -> TokenStream {
        let forget = self.types.keeps_text.then(|| quote!(#control.text_start(yy_start);));
        // Only `^` asks whether a mark was skipped. Without one, a copy takes the note.
        let origin = if self.spec.has_anchor() { origin.clone() } else { quote!(({ *#origin })) };
        quote!({ #forget #origin.no_match(yy_window, yy_start) })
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

    /// An arm for each rule and for each keyword with a constant text. Rules that only share an
    /// action share an arm too, since each arm is a copy of the action for rustc to compile.
    fn act_arms(&self, state: &StateAccess) -> Vec<TokenStream> {
        let arm = |ids: &[usize], rule, text| {
            let ids = ids.iter().map(|&id| number(id));
            let step = self.accept(rule, text, state);
            quote!(Some(#(#ids)|*) => #step)
        };
        let plain_action = |rule: RuleId| {
            let is_plain = self.splits[rule].is_none() && !self.spec.may_be_empty(rule);
            self.actions[rule].filter(|it| is_plain && !it.rejects).map(|it| it.name())
        };
        let mut arms = Vec::new();
        let mut sharing = Vec::new();
        for rule in self.spec.rules.indices() {
            sharing.push(rule.index());
            let next =
                Some(RuleId::new(rule.index() + 1)).filter(|it| it.index() < self.spec.rules.len());
            let own = plain_action(rule);
            if own.is_none() || own != next.and_then(plain_action) {
                arms.push(arm(&std::mem::take(&mut sharing), rule, None));
            }
        }
        for answer in self.plan.tables.values().flat_map(|table| &table.answers) {
            if let Some(text) = answer.text.as_deref() {
                arms.push(arm(&[answer.id], answer.rule, Some(text)));
            }
        }
        arms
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
        let rules = self.act_arms(&state);
        let generics = tokens(&self.types.generics());
        let parameters = self.state_parameters();
        let step = self.step_type();
        let text = tokens(self.types.text);
        let lifetime = tokens(self.types.text_lifetime);
        let no_match = self.no_match(&state);
        let signature = quote! {
            #generics(
                yy_rule: Option<u32>,
                yy_window: yy_scan::Window<#lifetime, #text>,
                yy_start: usize,
                yy_at: usize,
                #parameters
            ) -> #step
        };
        let probe = quote!(let yy_rule = match yy_rule { #(#probes)* _ => yy_rule };);
        let dispatch = quote!(match yy_rule { #(#rules)* _ => #no_match });
        let attributes = quote!(#[inline] #[allow(clippy::too_many_arguments)]);
        if !self.types.rejects {
            return quote!(#attributes fn yy_act #signature { #probe #dispatch });
        }
        // After a keyword is rejected, its host must not be taken for that keyword again.
        let state = self.state_arguments(&state);
        let retry = self.retry_function();
        quote! {
            #attributes
            fn yy_act #signature {
                #probe
                yy_dispatch(yy_rule, yy_window, yy_start, yy_at, #state)
            }

            #attributes
            fn yy_dispatch #signature { #dispatch }

            #retry
        }
    }
}
