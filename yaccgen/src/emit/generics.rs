//! The parameters of generated items: what `%generics` declares, and the lifetimes in types.

use flm_gencore::{
    code::pieces_of,
    collections::Gather,
    rust::{GenericKind, GenericParam, lifetimes, tokens},
};
use proc_macro2::TokenStream;
use quote::quote;

use super::names::from_machine;
use crate::semantics::Semantics;

/// Lifetimes in the order of their names, and then types and constants in the order of the spec.
pub(super) struct Generics {
    /// Each name with its declaration.
    params: Vec<(String, String)>,
}

impl Generics {
    /// `<'a, B: Builder>`, or nothing.
    pub fn declared(&self) -> String {
        bracketed(self.params.iter().map(|(_, declaration)| declaration.as_str()).gather())
    }

    /// `<'a, B>`, or nothing.
    pub fn named(&self) -> String {
        bracketed(self.params.iter().map(|(name, _)| name.as_str()).gather())
    }

    /// [`Self::declared`], as the machine must write it.
    pub fn in_machine(&self) -> TokenStream {
        from_machine(&self.declared())
    }

    /// The declarations and the names, each with a comma after it, for a list that goes on.
    pub fn open_lists(&self) -> [TokenStream; 2] {
        let declarations = self.params.iter().map(|(_, declaration)| from_machine(declaration));
        let names = self.params.iter().map(|(name, _)| tokens(name));
        [quote!(#(#declarations,)*), quote!(#(#names,)*)]
    }

    pub fn has(&self, name: &str) -> bool {
        self.params.iter().any(|(own, _)| own == name)
    }

    pub fn has_only_lifetimes(&self) -> bool {
        self.params.iter().all(|(name, _)| name.starts_with('\''))
    }
}

fn bracketed(items: Vec<&str>) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}

/// Whether the code names the parameter, followed by `next`. After `::` a word is part of a path.
fn mentions(code: &str, name: &str, next: &[&str]) -> bool {
    let words: Vec<&str> = pieces_of(code).map(|(_, span)| &code[span.range()]).gather();
    (0..words.len()).any(|at| {
        words[at] == name
            && !words[..at].ends_with(&[":", ":"])
            && words[at + 1..].starts_with(next)
    })
}

impl Semantics {
    fn type_params(&self) -> impl Iterator<Item = &GenericParam> {
        self.generics.iter().filter(|param| param.kind != GenericKind::Lifetime)
    }

    /// For a function or a struct that may use any parameter, and these types.
    pub(super) fn all_generics<'a>(&'a self, types: impl IntoIterator<Item = &'a str>) -> Generics {
        let declarations = self.generics.iter().map(|param| param.declaration.as_str());
        let lifetimes = lifetimes(types.into_iter().chain(declarations)).into_iter().map(|name| {
            let declared = self.generics.iter().find(|param| param.name == name);
            (name.to_owned(), declared.map_or(name, |param| &param.declaration).to_owned())
        });
        let others = self.type_params().map(|it| (it.name.clone(), it.declaration.clone()));
        Generics { params: lifetimes.chain(others).gather() }
    }

    /// For an enum that holds these types. Rust wants it to use every parameter that it has.
    pub(super) fn generics_of<'a>(&'a self, types: impl IntoIterator<Item = &'a str>) -> Generics {
        self.mentioned(types.into_iter().gather(), true)
    }

    /// For the alias of a type. It needs a bound only to find the trait of `B::Node`.
    pub(super) fn alias_generics(&self, ty: &str) -> Generics {
        let has_bounds = self.type_params().any(|param| mentions(ty, &param.name, &[":", ":"]));
        self.mentioned(vec![ty], has_bounds)
    }

    fn mentioned<'a>(&'a self, mut texts: Vec<&'a str>, has_bounds: bool) -> Generics {
        let is_in = |texts: &[&str], name: &str| texts.iter().any(|text| mentions(text, name, &[]));
        // A bound may mention further parameters.
        while let Some(param) = self.type_params().find(|param| {
            has_bounds && is_in(&texts, &param.name) && !texts.contains(&param.declaration.as_str())
        }) {
            texts.push(&param.declaration);
        }
        let others = self.type_params().filter(|param| is_in(&texts, &param.name)).map(|param| {
            let is_whole = has_bounds || param.kind == GenericKind::Const;
            (param.name.clone(), if is_whole { &param.declaration } else { &param.name }.clone())
        });
        let lifetimes = lifetimes(texts.iter().copied()).into_iter();
        let lifetimes = lifetimes.map(|name| (name.to_owned(), name.to_owned()));
        Generics { params: lifetimes.chain(others).gather() }
    }

    /// `::<B>`, for a call of the user's code. No argument need show what `B` is.
    pub(super) fn turbofish(&self) -> TokenStream {
        let names: Vec<_> = self.type_params().map(|param| tokens(&param.name)).gather();
        if names.is_empty() { quote!() } else { quote!(::<#(#names),*>) }
    }

    /// A type without a size that uses all parameters of [`Self::all_generics`], if any are declared.
    pub(super) fn phantom(&self) -> Option<TokenStream> {
        let declarations = self.generics.iter().map(|param| param.declaration.as_str());
        let lifetimes = lifetimes(declarations).into_iter().map(tokens);
        let types = self.generics.iter().filter(|param| param.kind == GenericKind::Type);
        let types = types.map(|param| tokens(&param.name));
        (!self.generics.is_empty())
            .then(|| quote!(::core::marker::PhantomData<fn() -> (#(&#lifetimes (),)* #(*const #types,)*)>))
    }
}
