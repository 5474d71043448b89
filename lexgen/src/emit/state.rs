//! How generated code reaches the parts of a scanner's state.
//!
//! Functions get the parts one by one, and never the scanner, which can thus stay in registers.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Blueprint, tokens};

/// Expressions for the `&mut` to each part, whether or not this scanner has it.
pub struct StateAccess {
    pub origin: TokenStream,
    pub control: TokenStream,
    pub queue: TokenStream,
    pub inputs: TokenStream,
    pub extra: TokenStream,
}

impl StateAccess {
    /// In a method of `Scanner`.
    pub fn fields() -> Self {
        Self {
            origin: quote!((&mut self.origin)),
            control: quote!((&mut self.control)),
            queue: quote!((&mut self.queue)),
            inputs: quote!((&mut self.inputs)),
            extra: quote!((&mut self.extra)),
        }
    }

    /// In a function with [`Blueprint::state_parameters`].
    pub fn parameters() -> Self {
        Self {
            origin: quote!((&mut *yy_origin)),
            control: quote!((&mut *yy_control)),
            queue: quote!((&mut *yy_queue)),
            inputs: quote!((&mut *yy_inputs)),
            extra: quote!((&mut *yy_extra)),
        }
    }

    /// In the closure that `ReadScanner` gives to its stream, which has no offset and no other inputs.
    pub fn stream() -> Self {
        Self {
            origin: quote!((&mut { yy_scan::Origin::START })),
            control: quote!((&mut *yy_control)),
            inputs: quote!((&mut yy_scan::Inputs::new())),
            ..Self::fields()
        }
    }
}

impl Blueprint<'_> {
    /// The last arguments of the generated functions: those parts of the state that exist.
    pub(super) fn state_arguments(&self, state: &StateAccess) -> TokenStream {
        let parts = [
            Some(&state.origin),
            self.types.has_control.then_some(&state.control),
            self.types.emits.then_some(&state.queue),
            self.types.pushes.then_some(&state.inputs),
            self.types.has_extra.then_some(&state.extra),
        ];
        let parts = parts.into_iter().flatten();
        quote!(#(#parts,)*)
    }

    pub(super) fn state_parameters(&self) -> TokenStream {
        let [token, error, extra] =
            ["yy_token_type", "yy_error_type", "yy_extra_type"].map(|name| self.alias(name));
        let text = tokens(self.types.text);
        let lifetime = tokens(self.types.text_lifetime);
        let parts = [
            Some(quote!(yy_origin: &mut yy_scan::Origin)),
            self.types.has_control.then(|| quote!(yy_control: &mut yy_scan::Control<Condition>)),
            self.types.emits.then(|| quote!(yy_queue: &mut yy_scan::Queue<#token, #error>)),
            self.types.pushes.then(|| quote!(yy_inputs: &mut yy_scan::Inputs<#lifetime, #text>)),
            self.types.has_extra.then(|| quote!(yy_extra: &mut #extra)),
        ];
        let parts = parts.into_iter().flatten();
        quote!(#(#parts,)*)
    }
}
