//! `enum Token`, and what relates it to terminals and to spellings.

use flm_gencore::{
    code::pieces_of,
    collections::{Gather, MergeSort, Set},
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{
    Emitter,
    generics::Generics,
    names::{self, number, tokens},
};
use crate::{grammar::TermId, semantics::TypeId};

impl Emitter<'_> {
    /// The terminals that have a variant.
    pub(super) fn tokens(&self) -> impl Iterator<Item = TermId> + Clone + use<> {
        (TermId::UNKNOWN.index()..self.grammar.terminals.len()).map(TermId::new)
    }

    fn payloads(&self) -> Vec<TypeId> {
        let mut types: Vec<TypeId> =
            self.semantics.terminal_types.iter().flatten().copied().gather();
        types.merge_sort();
        types.dedup();
        types
    }

    pub(super) fn token_generics(&self) -> Generics {
        let types = self.payloads().into_iter().map(|ty| self.semantics.types[ty].text.as_str());
        self.semantics.generics_of(types)
    }

    /// The name of the generated enum. With `%token-type` it is private, and must hide no other.
    pub(super) fn token_name(&self) -> TokenStream {
        if self.semantics.own_tokens.is_some() { quote!(YyToken) } else { quote!(Token) }
    }

    /// The generated enum, with its parameters.
    pub(super) fn token_type(&self) -> TokenStream {
        let name = self.token_name();
        let generics = tokens(&self.token_generics().named());
        quote!(#name #generics)
    }

    /// What a scanner of such tokens yields.
    pub(super) fn item_type(&self, token: &TokenStream) -> TokenStream {
        let error = tokens(&self.semantics.error_alias());
        quote!(Result<(#token, ::flm_support::Span), ::flm_support::Error<#error>>)
    }

    fn variant(&self, terminal: TermId) -> TokenStream {
        match &self.semantics.variants[terminal] {
            Some(name) => tokens(name),
            None => tokens(&format!("YyLiteral{terminal}")),
        }
    }

    /// The variant as a pattern or an expression, with `value` inside if it carries one.
    pub(super) fn token(&self, terminal: TermId, value: &TokenStream) -> TokenStream {
        let variant = self.variant(terminal);
        let payload = self.semantics.terminal_types[terminal].map(|_| quote!((#value)));
        let name = self.token_name();
        quote!(#name::#variant #payload)
    }
}

pub(super) fn token_enum(parser: &Emitter) -> TokenStream {
    let generics = parser.token_generics().in_machine();
    let token = parser.token_type();
    let variants = parser.tokens().map(|terminal| {
        let name = parser.variant(terminal);
        let payload = parser.semantics.terminal_types[terminal]
            .map(|ty| tokens(&format!("({})", parser.alias(Some(ty)))));
        let attribute = match parser.semantics.variants[terminal] {
            _ if terminal == TermId::UNKNOWN => {
                quote!(#[doc = " What the grammar does not know: always a syntax error."])
            }
            Some(_) => {
                let doc = format!(" The token `{}`.", parser.variant(terminal));
                quote!(#[doc = #doc])
            }
            None => quote!(#[doc(hidden)]),
        };
        quote!(#attribute #name #payload)
    });
    let numbers = parser.tokens().map(|terminal| {
        let pattern = parser.token(terminal, &quote!(_));
        let number = number(terminal.index());
        quote!(#pattern => #number)
    });
    let definition = if parser.semantics.own_tokens.is_some() {
        quote!(pub(super) enum YyToken #generics { #(#variants,)* })
    } else {
        let literal = literal(parser);
        let traits = traits(parser);
        let derives = derives(parser);
        quote! {
            /// The tokens of the grammar.
            #derives
            pub enum Token #generics { #(#variants,)* }

            impl #generics #token { #literal }

            #traits
        }
    };
    quote! {
        #definition

        impl #generics yy::Token for #token {
            #[inline]
            fn terminal(&self) -> usize {
                match self { #(#numbers,)* }
            }
        }
    }
}

/// The attribute for `%derive`, without the traits that [`traits`] implements.
fn derives(parser: &Emitter) -> Option<TokenStream> {
    let mut paths: Vec<&str> = parser.semantics.derives.iter().map(String::as_str).gather();
    if !paths.is_empty() && !may_hold_tokens(parser, &parser.payloads()) {
        let usual = ["Debug", "Clone", "Copy", "PartialEq", "Eq"];
        paths.retain(|path| !usual.contains(&path.rsplit(':').next().unwrap_or(path).trim()));
    }
    let list = names::from_machine(&paths.join(", "));
    (!paths.is_empty()).then(|| quote!(#[derive(#list)]))
}

fn literal(parser: &Emitter) -> TokenStream {
    let mut seen = Set::new();
    let arms = parser
        .tokens()
        .filter(|&terminal| parser.semantics.terminal_types[terminal].is_none())
        .filter_map(|terminal| {
            let text = parser.grammar.terminals[terminal]
                .text
                .as_deref()
                .filter(|&text| seen.insert(text))?;
            let text = Literal::byte_string(text.as_bytes());
            let token = parser.token(terminal, &quote!());
            Some(quote!(#text => #token))
        });
    // A variant would hide a function of the same name.
    let mut name = "literal".to_owned();
    while parser.semantics.variants.iter().flatten().any(|variant| *variant == name) {
        name.insert_str(0, "from_");
    }
    let name = tokens(&name);
    quote! {
        /// The token that the grammar spells so, as a literal or an alias; or else `YYUNDEF`.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn #name(text: impl ::core::convert::AsRef<[u8]>) -> Self {
            match text.as_ref() { #(#arms,)* _ => Token::YYUNDEF }
        }
    }
}

fn is_shared_reference(ty: &str) -> bool {
    let mut words = pieces_of(ty).map(|(_, span)| &ty[span.range()]);
    // In a payload, a lifetime always follows the `&`.
    words.next() == Some("&") && words.nth(1) != Some("mut")
}

/// Whether one of the `payloads` may name the generated `Token`, as `Vec<Token>` does.
fn may_hold_tokens(parser: &Emitter, payloads: &[TypeId]) -> bool {
    let words_of = |&ty: &TypeId| {
        let text = &parser.semantics.types[ty].text;
        pieces_of(text).map(|(_, span)| &text[span.range()]).gather::<Vec<_>>()
    };
    let types: Vec<Vec<&str>> = payloads.iter().map(words_of).gather();
    let may_be_ours = |words: &[&str]| {
        let mut start = words.len() - 1;
        while let [.., qualifier, ":", ":"] = words[..start] {
            if !qualifier.starts_with(|first: char| first.is_alphabetic() || first == '_') {
                break;
            }
            start -= 3;
        }
        let path = &words[start..];
        let leads_here =
            matches!(path, ["Token"] | ["self", _, _, "Token"] | ["crate" | "super", ..]);
        // An enum cannot hold itself but behind a pointer, so a whole payload is another type.
        leads_here && !types.iter().any(|whole| whole.starts_with(path))
    };
    types.iter().any(|words| {
        (0..words.len()).any(|last| words[last] == "Token" && may_be_ours(&words[..=last]))
    })
}

/// Implements each of the usual traits for `Token` if all payloads implement it. With `derive`, a
/// payload that lacks one would be an error.
fn traits(parser: &Emitter) -> TokenStream {
    let generics = parser.token_generics().in_machine();
    let token = parser.token_type();
    let payloads = parser.payloads();
    // To prove `Token: Debug`, rustc would need `Vec<Token>: Debug`, and so `Token: Debug` again.
    if may_hold_tokens(parser, &payloads) {
        return quote!();
    }
    let header = |name: TokenStream, bounded: &[TypeId]| {
        let types = bounded.iter().map(|&ty| tokens(&parser.alias(Some(ty))));
        // Without the `for`, a bound that does not hold would be an error instead of a condition.
        quote!(#[automatically_derived] impl #generics #name for #token where #(for<'yy> #types: #name,)*)
    };
    let debug = header(quote!(::core::fmt::Debug), &payloads);
    let clone = header(quote!(::core::clone::Clone), &payloads);
    let partial_eq = header(quote!(::core::cmp::PartialEq), &payloads);
    let eq = header(quote!(::core::cmp::Eq), &payloads);
    // A shared reference needs no bound, and with one, a misspelt payload would get a second error.
    let mut maybe_copy = payloads.clone();
    maybe_copy.retain(|&ty| !is_shared_reference(&parser.semantics.types[ty].text));
    let copy = header(quote!(::core::marker::Copy), &maybe_copy);
    let mut shown = Vec::new();
    let mut cloned = Vec::new();
    let mut compared = Vec::new();
    for terminal in parser.tokens() {
        let own = parser.token(terminal, &quote!(yy_own));
        let name = parser.semantics.variants[terminal]
            .as_ref()
            .unwrap_or(&parser.grammar.terminals[terminal].name);
        let copied = parser.token(terminal, &quote!(::core::clone::Clone::clone(yy_own)));
        cloned.push(quote!(#own => #copied));
        if parser.semantics.terminal_types[terminal].is_some() {
            let other = parser.token(terminal, &quote!(yy_other));
            shown.push(quote!(#own => yy_out.debug_tuple(#name).field(yy_own).finish()));
            compared.push(quote!((#own, #other) => ::core::cmp::PartialEq::eq(yy_own, yy_other)));
        } else {
            shown.push(quote!(#own => yy_out.write_str(#name)));
        }
    }
    quote! {
        #debug {
            fn fmt(&self, yy_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match self { #(#shown,)* }
            }
        }

        #clone {
            #[inline]
            fn clone(&self) -> Self {
                match self { #(#cloned,)* }
            }
        }

        #copy {}

        #partial_eq {
            #[inline]
            fn eq(&self, yy_other: &Self) -> bool {
                match (self, yy_other) {
                    #(#compared,)*
                    _ => ::core::mem::discriminant(self) == ::core::mem::discriminant(yy_other),
                }
            }
        }

        #eq {}
    }
}
