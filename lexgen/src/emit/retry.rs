//! What follows `yy.reject()`. Any back end finds the best match, and only this looks for the others.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Blueprint, state::StateAccess, tokens};

impl Blueprint<'_> {
    /// `yy_retry`, which runs the next best match after the one at `yy_start` that was rejected.
    pub(super) fn retry_function(&self) -> TokenStream {
        let generics = tokens(&self.types.generics());
        let text = tokens(self.types.text);
        let lifetime = tokens(self.types.text_lifetime);
        let parameters = self.state_parameters();
        let step = self.step_type();
        let state = self.state_arguments(&StateAccess::parameters());
        let next_best = self.next_best();
        quote! {
            #[cold]
            #[inline(never)]
            fn yy_retry #generics(
                yy_window: yy_scan::Window<#lifetime, #text>,
                yy_start: usize,
                #parameters
            ) -> #step {
                let Some(yy_rejected) = yy_control.take_rejected() else { return (None, yy_start) };
                let yy_starts_line = yy_control.starts_line(yy_window, yy_start, *yy_origin);
                let yy_entry = 2 * yy_rejected.condition + yy_starts_line as usize;
                let yy_matched = yy_window.bytes(yy_start, yy_rejected.end);
                let yy_rule = yy_rejected.rule;
                let yy_retries = yy_control.retries();
                let yy_next_best: Option<(u32, usize)> = #next_best;
                let (yy_rule, yy_at) = match yy_next_best {
                    Some((yy_rule, yy_length)) => (Some(yy_rule), yy_start + yy_length),
                    None => (None, yy_window.after_unit(yy_start)),
                };
                let yy_step = yy_dispatch(yy_rule, yy_window, yy_start, yy_at, #state);
                yy_control.keep_rejected_in(yy_rejected.condition);
                yy_step
            }
        }
    }
}
