//! What a grammar with `%define api.tree` has in place of `parse`.

mod views;

use flm_gencore::{
    collections::{Gather, Set},
    rust,
};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
pub(super) use views::selection;

use super::{
    Driver, Emitter, guide,
    names::{self, number, tokens},
};
use crate::{
    guide::Guide,
    tree::{KindId, Schema},
};

pub(super) fn items(
    parser: &Emitter,
    schema: &Schema,
    guide: &Guide,
    driver: Driver,
) -> TokenStream {
    let parts = [
        kind_enum(parser, schema),
        parse_functions(parser, schema, driver),
        views::module(schema),
        schema_data(schema, guide),
    ];
    quote!(#(#parts)*)
}

fn variant(schema: &Schema, kind: KindId) -> TokenStream {
    tokens(&schema.kinds[kind].variant.clone().unwrap_or_else(|| format!("YyLiteral{kind}")))
}

fn kind_enum(parser: &Emitter, schema: &Schema) -> TokenStream {
    let terminals = &parser.grammar.terminals;
    let variants: Vec<_> = schema.kinds.indices().map(|kind| variant(schema, kind)).gather();
    let docs = schema.kinds.enumerated().map(|(id, kind)| {
        let doc = match &kind.variant {
            None => return quote!(#[doc(hidden)]),
            Some(_) if id.index() < terminals.len() => format!(" The token `{}`.", kind.name),
            Some(view) => format!(" The node whose view is `ast::{view}`."),
        };
        quote!(#[doc = #doc])
    });
    let mut seen = Set::new();
    let literals = parser.tokens().filter_map(|terminal| {
        let text = terminals[terminal].text.as_deref().filter(|&text| seen.insert(text))?;
        let text = Literal::byte_string(text.as_bytes());
        let variant = &variants[terminal.index()];
        Some(quote!(#text => Self::#variant))
    });
    let unknown = &variants[crate::grammar::TermId::UNKNOWN.index()];
    let count = number(variants.len());
    quote! {
        /// The kinds of node in a tree: one for each token, and one for each struct in `ast`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Kind { #(#docs #variants,)* }

        impl Kind {
            /// The label, or the name as the grammar spells it.
            pub fn name(self) -> &'static str {
                YY_SCHEMA.names[self as usize]
            }

            /// The token that the grammar spells so, as a literal or an alias; or else `YYUNDEF`.
            pub const fn literal(text: &str) -> Self {
                match text.as_bytes() { #(#literals,)* _ => Self::#unknown }
            }
        }

        impl ::flm_support::tree::Kind for Kind {
            #[inline]
            fn from_number(yy_number: u16) -> Self {
                static YY_KINDS: [Kind; #count] = [#(Kind::#variants),*];
                YY_KINDS[yy_number as usize]
            }
        }
    }
}

fn parse_functions(parser: &Emitter, schema: &Schema, driver: Driver) -> TokenStream {
    let lifetimes = names::lifetimes(parser.semantics.all_types()).into_iter().map(tokens);
    let lifetimes = quote!(#(#lifetimes,)*);
    let error_lifetimes =
        rust::lifetimes(parser.semantics.error_type.iter().map(|ty| ty.text.as_str()));
    let error_lifetimes = error_lifetimes.into_iter().map(tokens);
    let error = tokens(&parser.semantics.error_alias());
    let item = parser.item_type(&parser.public_token_type());
    let items = parser.taken_items(&quote!(tokens));
    let trivia = schema.trivia.iter().map(|terminal| number(terminal.index()));
    let trivia = quote!(usize::MAX #(| #trivia)*);
    let root = |place: usize| tokens(&format!("ast::{}", schema.views[schema.roots[place]].name));
    let functions = parser.starts().enumerate().map(|(place, start)| {
        let name = start.name("parse_tree");
        let state = &start.state;
        let root = root(place);
        let (parse, run) = match driver {
 Driver::Main => (quote!(parse_by_tables), quote!()),
 Driver::Fallback => (quote!(parse), quote!(|yy_tokens, yy_tree| yy_run(#state, yy_tokens, &mut yy::Stacks::new(), yy_tree).is_ok())),
};
quote! {
            /// The tree of `source`, whose tokens a scanner gives. There is one whatever errors it has.
            pub fn #name<'yy, #lifetimes YySource: ::flm_support::tree::Source + ?::core::marker::Sized>(
                source: &'yy YySource,
                tokens: impl IntoIterator<Item = #item>,
            ) -> ::flm_support::tree::Tree<'yy, #root<'static>, #error, YySource::Text> {
                ::flm_support::tree::#parse(
                    &YY_TABLES,
                    &YY_SCHEMA,
                    #state,
                    source.as_text(),
                    #items,
                    |yy_terminal| ::core::matches!(yy_terminal, #trivia),
                    #run
                )
            }

            impl ::flm_support::tree::Root for #root<'static> {
                type Kind = Kind;
                type View<'t, S: ::flm_support::tree::Text + ?::core::marker::Sized> = #root<'t, S>;

                #[inline]
                fn view<S: ::flm_support::tree::Text + ?::core::marker::Sized>(yy_node: Node<'_, S>) -> #root<'_, S> {
                    #root::yy_of(yy_node)
                }
            }
        }
    });
    let first_root = root(0);
    quote! {
        /// A tree of this grammar. `S` is `str` or `[u8]`, and `R` is the view of the start symbol.
        pub type Tree<'s, #(#error_lifetimes,)* S = str, R = #first_root<'static>> = ::flm_support::tree::Tree<'s, R, #error, S>;

        /// An untyped node of a tree of this grammar.
        pub type Node<'t, S = str> = ::flm_support::tree::Node<'t, Kind, S>;

        #(#functions)*
    }
}

fn schema_data(schema: &Schema, guide: &Guide) -> TokenStream {
    let list = |numbers: &mut dyn Iterator<Item = usize>| {
        tokens(&format!("&{:?}", numbers.gather::<Vec<_>>()))
    };
    let names = schema.kinds.iter().map(|kind| &kind.name);
    let kinds = list(&mut schema.alternatives.iter().map(|kind| kind.index()));
    let alternatives = list(&mut schema.rules.iter().map(|it| it.map_or(0, |it| it.index() + 1)));
    let trivia = list(&mut schema.trivia.iter().map(|terminal| terminal.index()));
    let guide = guide::expression(guide);
    quote! {
        static YY_SCHEMA: ::flm_support::tree::Schema = ::flm_support::tree::Schema {
            names: &[#(#names),*],
            kinds: #kinds,
            alternatives: #alternatives,
            trivia: #trivia,
            guide: #guide,
        };
    }
}
