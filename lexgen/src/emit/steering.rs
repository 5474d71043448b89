//! The methods by which a caller steers a scanner between two items, and `Clone` and `Debug`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Blueprint, tokens};

impl Blueprint<'_> {
    pub(super) fn steering_methods(&self) -> TokenStream {
        let text = tokens(self.types.text);
        let conditions = self
            .types
            .has_control
            .then(|| condition_methods(&quote!(), &quote!(self.yy_fail(yy_misuse);)));
        let place = if self.types.pushes {
            quote!(self.inputs.seek(&mut self.control, yy_here, yy_offset))
        } else {
            quote!(yy_here.seek(yy_offset))
        };
        let reset_control = self.types.has_control.then(|| quote!(self.control.seek();));
        let reset_queue = self.types.emits.then(|| quote!(self.queue.clear();));
        let private = self.place_methods();
        quote! {
            /// Counts all spans and offsets from this one, in place of 0.
            #[inline]
            #[must_use]
            pub fn with_offset(mut self, yy_offset: usize) -> Self {
                self.origin = self.origin.shifted_to(yy_offset, yy_scan::Text::bytes(self.yy_place().text));
                self
            }

            /// The offset at which the scan goes on.
            #[inline]
            #[must_use]
            pub fn offset(&self) -> usize {
                self.yy_place().offset()
            }

            /// The text that has not been scanned.
            #[inline]
            #[must_use]
            pub fn rest(&self) -> &'input #text {
                self.yy_place().rest()
            }

            /// Goes on at this offset, in the same start condition. If the offset is outside the
            /// input or inside a character, the scanner stays, and its next item is an error.
            #[inline]
            pub fn seek(&mut self, yy_offset: usize) {
                let yy_here = self.yy_place();
                match #place {
                    Ok(yy_place) => {
                        #reset_control
                        #reset_queue
                        self.yy_go_to(yy_place);
                    }
                    Err(yy_misuse) => self.yy_fail(yy_misuse),
                }
            }

            #conditions
            #private
        }
    }

    /// The fields do not tell the place during a detour, after a fault or after `yy.terminate()`.
    /// These private methods do.
    fn place_methods(&self) -> TokenStream {
        let text = tokens(self.types.text);
        let (input, forget) = match &self.plan.code {
            None => (quote!(self.input), quote!(self.memo.forget_input();)),
            Some(_) if self.plan.backs_up_far() => (
                quote!(self.detour.as_ref().map_or(self.input, |yy_detour| yy_detour.input)),
                quote!(self.detour = None;),
            ),
            Some(_) => (quote!(self.input), quote!()),
        };
        let stopped = self
            .types
            .has_control
            .then(|| quote!(let yy_position = self.control.stopped_at().unwrap_or(yy_position);));
        quote! {
            #[inline(always)]
            fn yy_place(&self) -> yy_scan::Place<'input, #text> {
                let yy_position = if self.position == yy_scan::Fault::PARKED { self.fault.position } else { self.position };
                #stopped
                yy_scan::Place::new(#input, yy_position, self.origin)
            }

            #[inline(always)]
            fn yy_go_to(&mut self, yy_place: yy_scan::Place<'input, #text>) {
                #forget
                (self.input, self.origin) = (yy_place.text, yy_place.origin);
                if self.position == yy_scan::Fault::PARKED {
                    self.fault.position = yy_place.position;
                } else {
                    self.position = yy_place.position;
                }
            }

            #[inline(always)]
            fn yy_fail(&mut self, yy_misuse: &'static ::core::primitive::str) {
                if self.position != yy_scan::Fault::PARKED {
                    self.fault = yy_scan::Fault { misuse: yy_misuse, position: self.position };
                    self.position = yy_scan::Fault::PARKED;
                }
            }
        }
    }

    pub(super) fn stream_steering_methods(&self) -> TokenStream {
        let conditions = condition_methods(
            &quote!(self.stream.restart_match();),
            &quote!(self.control.interrupt(yy_misuse);),
        );
        quote! {
            /// Ends the scan. Gives back the reader, and the bytes that were read but not scanned.
            pub fn into_inner(self) -> (YyReader, yy_scan::Bytes) {
                self.stream.into_inner()
            }

            #conditions
        }
    }

    /// `new_memo` sets the field in which the scanner remembers its failures. A clone starts without.
    ///
    /// Without `for<'yy_any>`, rustc refuses a bound that a type without parameters does not meet.
    pub(super) fn clone_and_debug(&self, new_memo: &TokenStream) -> TokenStream {
        let others = tokens(&self.types.other_lifetimes);
        let [token, extra] = ["yy_token_type", "yy_extra_type"].map(|name| self.alias(name));
        let types = &self.types;
        let clone = quote!(::core::clone::Clone);
        let token_bound = types.emits.then(|| quote!(for<'yy_any> #token: #clone,));
        let cloned = [
            types.has_control.then(|| quote!(control)),
            types.emits.then(|| quote!(queue)),
            types.pushes.then(|| quote!(inputs)),
            types.has_extra.then(|| quote!(extra)),
        ];
        let cloned = cloned.into_iter().flatten();
        let show_state = types.has_control.then(|| quote!(.field("state", &self.control.state())));
        let show_extra = types.has_extra.then(|| quote!(.field("extra", &self.extra)));
        quote! {
            impl<'input, #others> #clone for Scanner<'input, #others>
            where
                for<'yy_any> #extra: #clone,
                #token_bound
            {
                #[inline]
                fn clone(&self) -> Self {
                    Self {
                        input: self.yy_place().text,
                        position: self.position,
                        origin: self.origin,
                        fault: self.fault,
                        #new_memo
                        #(#cloned: #clone::clone(&self.#cloned),)*
                        types: ::core::marker::PhantomData,
                    }
                }
            }

            impl<'input, #others> ::core::fmt::Debug for Scanner<'input, #others>
            where
                for<'yy_any> #extra: ::core::fmt::Debug,
            {
                fn fmt(&self, yy_formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    yy_formatter
                        .debug_struct("Scanner")
                        .field("offset", &self.yy_place().offset())
                        #show_state
                        #show_extra
                        .finish_non_exhaustive()
                }
            }
        }
    }
}

/// `on_change` runs before the condition changes, and `on_misuse` reports `yy_misuse`.
fn condition_methods(on_change: &TokenStream, on_misuse: &TokenStream) -> TokenStream {
    quote! {
        /// The current start condition.
        #[inline]
        #[must_use]
        pub fn state(&self) -> Condition {
            self.control.state()
        }

        /// Scans on in this start condition.
        #[inline]
        pub fn begin(&mut self, yy_condition: Condition) {
            #on_change
            self.control.begin(yy_condition);
        }

        /// Saves the current start condition on the stack that actions use, and enters this one.
        #[inline]
        pub fn push_state(&mut self, yy_condition: Condition) {
            #on_change
            self.control.push_state(yy_condition);
        }

        /// Goes back to the condition that was saved last. If there is none, the next item is an error.
        #[inline]
        pub fn pop_state(&mut self) {
            #on_change
            if let Err(yy_misuse) = self.control.pop_state() {
                #on_misuse
            }
        }
    }
}
