//! The module `ast`. A view may have any name, so all that is not a view is written with its path.

use flm_gencore::collections::{Gather, MergeSort, Set};
use proc_macro2::TokenStream;
use quote::quote;

use crate::{
    emit::names::{number, tokens},
    tree::{
        Accessor, AlternativeId, ChildClass, Count, KindId, PatternStep, Schema, Selector, View,
        ViewForm, ViewId,
    },
};

struct ViewWriter<'a> {
    schema: &'a Schema,
    /// The parameter for the type of the source: `S`, unless that is a view.
    text: TokenStream,
}

pub(super) fn module(schema: &Schema) -> TokenStream {
    let mut text = "S".to_owned();
    while schema.views.iter().any(|view| view.name == text) {
        text.push('s');
    }
    let writer = ViewWriter { schema, text: tokens(&text) };
    let views = schema.views.iter().map(|view| writer.view(view));
    quote! {
        /// The typed views of a tree's nodes.
        pub mod ast {
            use ::flm_support::tree as yy;

            #(#views)*
        }
    }
}

fn kind_list(kinds: &[KindId]) -> TokenStream {
    let kinds = kinds.iter().map(|kind| number(kind.index()));
    quote!(&[#(#kinds),*])
}

fn kind_pattern(kinds: impl Iterator<Item = usize>) -> TokenStream {
    let kinds = kinds.map(number);
    quote!(#(#kinds)|*)
}

impl ViewWriter<'_> {
    fn name(&self, view: ViewId) -> TokenStream {
        tokens(&self.schema.views[view].name)
    }

    fn view(&self, view: &View) -> TokenStream {
        let text = &self.text;
        let name = tokens(&view.name);
        let node = quote!(super::Node<'t, #text>);
        let parameters = quote!(<'t, #text: ?::core::marker::Sized = str>);
        let (definition, of_node, syntax, accessors) = match &view.form {
            ViewForm::Struct(accessors) => (
                quote!(pub struct #name #parameters(#node);),
                quote!(Self(node)),
                quote!(self.0),
                accessors.iter().map(|accessor| self.accessor(accessor)).gather(),
            ),
            ViewForm::Enum(variants) => {
                let names: Vec<_> = variants.iter().map(|&variant| self.name(variant)).gather();
                let docs =
                    variants.iter().map(|&it| format!(" See [`{}`].", self.schema.views[it].name));
                (
                    quote!(pub enum #name #parameters { #(#[doc = #docs] #names(#names<'t, #text>),)* }),
                    self.variant_of_node(variants),
                    quote!(match self { #(Self::#names(view) => view.syntax(),)* }),
                    TokenStream::new(),
                )
            }
        };
        let rule = view.rule.iter().map(|line| format!(" {line}"));
        let kinds = kind_pattern(view.kinds.iter().map(|kind| kind.index()));
        quote! {
            /// A view of the nodes of this rule:
            ///
            /// ```text
            #(#[doc = #rule])*
            /// ```
            #definition

            impl<'t, #text: yy::Text + ?::core::marker::Sized> #name<'t, #text> {
                #[inline]
                pub(super) fn yy_of(node: #node) -> Self { #of_node }

                /// The view of `node`, if it is of this rule.
                #[inline]
                pub fn cast(node: #node) -> ::core::option::Option<Self> {
                    ::core::matches!(node.kind_number(), #kinds).then(|| Self::yy_of(node))
                }

                /// The untyped node.
                #[inline]
                pub fn syntax(self) -> #node { #syntax }

                /// From the start of its first token to the end of its last.
                #[inline]
                pub fn span(self) -> ::flm_support::Span { self.syntax().span() }

                /// The source within its span.
                #[inline]
                pub fn text(self) -> &'t #text { self.syntax().text() }

                #accessors
            }

            ::flm_support::yy_view_traits!(#name, #text);
        }
    }

    /// The variant for `node`. If several could hold it, that is the first.
    fn variant_of_node(&self, variants: &[ViewId]) -> TokenStream {
        let mut seen = Set::new();
        let arms = variants.iter().filter_map(|&variant| {
            let kinds = self.schema.views[variant].kinds.iter().filter(|&&kind| seen.insert(kind));
            let kinds = kind_pattern(kinds.map(|kind| kind.index()));
            let name = self.name(variant);
            (!kinds.is_empty()).then(|| quote!(#kinds => Self::#name(#name::yy_of(node)),))
        });
        quote!(match node.kind_number() { #(#arms)* _ => ::flm_support::parse::broken() })
    }

    fn accessor(&self, accessor: &Accessor) -> TokenStream {
        let text = &self.text;
        let name = tokens(&accessor.name);
        let target = accessor.target.map(|view| self.name(view));
        let ty =
            target.as_ref().map_or(quote!(super::Node<'t, #text>), |view| quote!(#view<'t, #text>));
        let mapped = target.as_ref().map(|view| quote!(.map(#view::yy_of)));
        let (doc, returns, body) = match accessor.count {
            Count::One => {
                let node = choice(&accessor.selectors, &quote!(.only()));
                ("The child", ty, target.map_or(node.clone(), |view| quote!(#view::yy_of(#node))))
            }
            Count::Optional => {
                let node = choice(&accessor.selectors, &quote!(.next()));
                (
                    "The optional child",
                    quote!(::core::option::Option<#ty>),
                    quote!(let node = #node; node #mapped),
                )
            }
            Count::Many => {
                let nodes = choice(&accessor.selectors, &quote!());
                let iterator =
                    quote!(impl ::core::iter::Iterator<Item = #ty> + ::core::clone::Clone);
                ("The children", iterator, quote!(let nodes = #nodes; nodes #mapped))
            }
        };
        let doc = format!(" {doc} `{}`.", accessor.name.trim_start_matches("r#"));
        quote! {
            #[doc = #doc]
            #[inline]
            pub fn #name(self) -> #returns { #body }
        }
    }
}

/// The selection for the node's alternative, with `finish` after it.
fn choice(selectors: &[(AlternativeId, Selector)], finish: &TokenStream) -> TokenStream {
    let mut arms: Vec<(&Selector, Vec<usize>)> = Vec::new();
    for (alternative, selector) in selectors {
        match arms.iter_mut().find(|(known, _)| *known == selector) {
            Some((_, alternatives)) => alternatives.push(alternative.index()),
            None => arms.push((selector, vec![alternative.index()])),
        }
    }
    arms.merge_sort_by_key(|(_, alternatives)| alternatives.len());
    let (usual, _) = arms.pop().expect("a struct with an accessor has an alternative");
    let usual = own_selection(usual);
    if arms.is_empty() {
        return quote!(#usual #finish);
    }
    let arms = arms.into_iter().map(|(selector, alternatives)| {
        let pattern = kind_pattern(alternatives.into_iter());
        let selection = own_selection(selector);
        quote!(#pattern => #selection #finish,)
    });
    quote!(match self.0.alternative() { #(#arms)* _ => #usual #finish })
}

fn own_selection(selector: &Selector) -> TokenStream {
    selection(&quote!(self.0), &quote!(yy), selector)
}

/// The children of `node` that the selector picks. `module` is the path of `flm_support::tree`.
pub(in crate::emit) fn selection(
    node: &TokenStream,
    module: &TokenStream,
    selector: &Selector,
) -> TokenStream {
    match selector {
        Selector::Nothing => quote!(#node.select_none()),
        Selector::Filter { class, skipped, limit } => {
            let class = match class {
                ChildClass::Branches => quote!(Branches),
                ChildClass::Tokens => quote!(Tokens),
                ChildClass::BranchesOf(kinds) => with_kinds("BranchesOf", kinds),
                ChildClass::Of(kinds) => with_kinds("Of", kinds),
            };
            let skipped = number(*skipped);
            let limit = limit.map_or(quote!(usize::MAX), |limit| tokens(&limit.to_string()));
            quote!(#node.select(#module::Class::#class, #skipped, #limit))
        }
        Selector::Pattern(steps) => {
            let steps = steps.iter().map(|step| match step {
                PatternStep::Pass(kinds) => with_kinds("Pass", kinds),
                PatternStep::Pick(kinds) => with_kinds("Pick", kinds),
                PatternStep::Fork(target) => tokens(&format!("Fork({target})")),
                PatternStep::Jump(target) => tokens(&format!("Jump({target})")),
            });
            quote!(#node.select_by(&[#(#module::Instruction::#steps),*]))
        }
    }
}

fn with_kinds(variant: &str, kinds: &[KindId]) -> TokenStream {
    let variant = tokens(variant);
    let kinds = kind_list(kinds);
    quote!(#variant(#kinds))
}
