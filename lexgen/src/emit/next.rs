//! `Scanner::next`: the loop over matches, around either back end.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Blueprint, accept::StateAccess, tokens};

/// Statements that end a round of the loop with this `Step`.
pub fn conclude(step: &TokenStream) -> TokenStream {
    quote! {
        let yy_item;
        (yy_item, self.position) = #step;
        if yy_item.is_some() {
            return yy_item;
        }
        continue 'yy_token;
    }
}

impl Blueprint<'_> {
    /// An expression for the index into the automaton's starts of a token at `yy_start`.
    pub(super) fn entry(&self, StateAccess { control, origin, .. }: &StateAccess) -> TokenStream {
        let condition =
            if self.types.has_control { quote!(2 * #control.condition()) } else { quote!(0) };
        let line = self
            .spec
            .has_anchor()
            .then(|| quote!(+ #origin.starts_line(yy_bytes, yy_start) as usize));
        quote!(#condition #line)
    }

    /// The body of `next`, given statements that scan one token when at least one byte is left.
    pub(super) fn next_body(&self, one_token: &TokenStream) -> TokenStream {
        let state = self.state_arguments(&StateAccess::fields());
        let detour = self.plan.backs_up_far().then(|| {
            let conclude = conclude(&quote!(yy_step));
            // A pointer to the field would keep the whole scanner out of registers.
            let origin = quote!((&mut yy_origin));
            let keep_mark = quote!(self.origin = self.origin.with_first_line_of(yy_origin););
            let keep_mark = self.spec.has_anchor().then_some(keep_mark);
            let state = self.state_arguments(&StateAccess { origin, ..StateAccess::fields() });
            quote! {
                if let Some(yy_detour) = self.detour.take() {
                    let mut yy_origin = self.origin;
                    let (yy_step, yy_input, yy_detour) = yy_take_detour(yy_detour, yy_start, #state);
                    #keep_mark
                    self.input = yy_input;
                    ::core::mem::forget(::core::mem::replace(&mut self.detour, yy_detour));
                    #conclude
                }
            }
        });
        let end_rule = self.spec.has_end_rules().then(|| {
            let conclude =
                conclude(&quote!(yy_act(Some(yy_rule), yy_window, yy_start, yy_start, #state)));
            quote!(if let Some(yy_rule) = self.control.end_rule(YY_END_RULES) { #conclude })
        });
        let queued = self.queued_item();
        let requests = self.requests();
        let leave = self.types.pushes.then(|| {
            quote! {
                if let Some(yy_place) = self.inputs.leave(&mut self.control) {
                    self.yy_go_to(yy_place);
                    continue 'yy_token;
                }
            }
        });
        quote! {
            #queued
            'yy_token: loop {
                #requests
                let yy_window = yy_scan::Window::whole(self.input);
                let yy_bytes = yy_scan::Text::bytes(self.input);
                let yy_start = self.position;
                if yy_start >= yy_bytes.len() {
                    yy_scan::unlikely();
                    if yy_start == yy_scan::Fault::PARKED {
                        self.position = self.fault.position;
                        return Some(self.fault.item(self.origin.shift));
                    }
                    #detour
                    #leave
                    #end_rule
                    return None;
                }
                #one_token
            }
        }
    }

    /// Statements that return the next of the items that an earlier action left waiting.
    pub(super) fn queued_item(&self) -> Option<TokenStream> {
        let pop = quote!(if let Some(yy_item) = self.queue.pop() {
            return Some(yy_item);
        });
        self.types.emits.then_some(pop)
    }

    /// Statements that carry out the `yy.reject` or `yy.push_input` of the last action.
    fn requests(&self) -> TokenStream {
        let is_running = quote!(self.position != yy_scan::Fault::PARKED);
        let reject = self.types.rejects.then(|| {
            let state = self.state_arguments(&StateAccess::fields());
            let conclude = conclude(&quote!(yy_retry(yy_window, self.position, #state)));
            quote! {
                if self.control.has_rejected() && #is_running {
                    let yy_window = yy_scan::Window::whole(self.yy_place().text);
                    #conclude
                }
            }
        });
        let push = self.types.pushes.then(|| {
            quote! {
                if self.inputs.has_pushed() && #is_running {
                    let yy_here = yy_scan::Place { position: self.position, ..self.yy_place() };
                    let (yy_place, yy_error) = self.inputs.enter(&mut self.control, yy_here);
                    self.yy_go_to(yy_place);
                    if let Some(yy_error) = yy_error {
                        return Some(Err(yy_error));
                    }
                }
            }
        });
        quote!(#reject #push)
    }

    /// The table back end's way to scan one token.
    pub(super) fn walk_table(&self) -> TokenStream {
        let entry = self.entry(&StateAccess::fields());
        let state = self.state_arguments(&StateAccess::fields());
        let conclude = conclude(&quote!(yy_act(yy_rule, yy_window, yy_start, yy_at, #state)));
        quote! {
            let (yy_rule, yy_at) = YY_TABLE.longest(#entry, self.input, yy_start, &mut self.memo);
            #conclude
        }
    }

    /// Scans one token of a detour. Besides the step it returns the scanner's new input and detour.
    pub(super) fn detour_function(&self) -> TokenStream {
        let generics = tokens(&self.types.generics());
        let text = tokens(self.types.text);
        let parameters = self.state_parameters();
        let step = self.step_type();
        let lifetime = tokens(self.types.text_lifetime);
        let entry = self.entry(&StateAccess::parameters());
        let state = self.state_arguments(&StateAccess::parameters());
        quote! {
            #[cold]
            #[inline(never)]
            fn yy_take_detour #generics(
                mut yy_detour: yy_scan::BoxedDetour<#lifetime, #text>,
                yy_start: usize,
                #parameters
            ) -> (#step, &#lifetime #text, Option<yy_scan::BoxedDetour<#lifetime, #text>>) {
                let yy_input = yy_detour.input;
                let yy_bytes = yy_scan::Text::bytes(yy_input);
                let (yy_rule, yy_at) = YY_TABLE.longest(#entry, yy_input, yy_start, &mut yy_detour.memo);
                let yy_step = yy_act(yy_rule, yy_scan::Window::whole(yy_input), yy_start, yy_at, #state);
                if yy_detour.is_over(yy_step.1) {
                    (yy_step, yy_input, None)
                } else {
                    (yy_step, yy_scan::Text::empty(), Some(yy_detour))
                }
            }
        }
    }
}
