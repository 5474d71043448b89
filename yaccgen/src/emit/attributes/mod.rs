//! `Attributes` and `evaluate`. `flm_support::tree::attributes` explains how the values are kept.

mod columns;
mod demand;
mod functions;
mod statements;
mod visits;

use flm_gencore::{
    IndexVec, UserCode,
    collections::{Collection, Gather},
    rust,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{
    Emitter,
    names::{self, number, tokens},
};
use crate::{
    attributes::{AttributeGrammar, AttributeId, Evaluator, Input, NodeSymbol},
    semantics::{Passing, TypeId},
    tree::{Schema, ViewForm, ViewId},
};

pub(super) struct AttributeWriter<'a> {
    parser: &'a Emitter<'a>,
    schema: &'a Schema,
    grammar: &'a AttributeGrammar,
    evaluator: &'a Evaluator,
    columns: IndexVec<AttributeId, usize>,
    /// The alias of each type, with its lifetimes.
    aliases: IndexVec<TypeId, String>,
}

fn values(ty: TypeId) -> Ident {
    format_ident!("yy_values_{ty}")
}

impl<'a> AttributeWriter<'a> {
    pub fn new(
        parser: &'a Emitter<'a>,
        schema: &'a Schema,
        (grammar, evaluator): &'a (AttributeGrammar, Evaluator),
    ) -> Self {
        let names = names::alias_names(&grammar.types).into_iter().zip(&grammar.types);
        let aliases = names.map(|(name, ty)| {
            name.replacen("Yy", "YyAttribute", 1) + &names::generics([ty.text.as_str()])
        });
        let columns = columns::assign(grammar, schema);
        Self { parser, schema, grammar, evaluator, columns, aliases: aliases.gather() }
    }

    pub fn items(&self, user_code: &mut UserCode) -> TokenStream {
        self.user_code(user_code);
        let generics = self.generics();
        let error = self.parser.error_type();
        let width = number(self.width());
        let fields = self.grammar.types.indices().map(values);
        let types = self.aliases.iter().map(|alias| tokens(alias));
        let accessors = self.accessors();
        let evaluate = self.evaluate_functions();
        quote! {
            use ::flm_support::tree::attributes as yy_attributes;

            /// The values of all attributes in one tree, and the errors of its checks.
            pub struct Attributes #generics {
                places: yy_attributes::Places<#width>,
                #(#fields: yy_attributes::Values<#types>,)*
                errors: yy::Vec<#error>,
            }

            impl #generics Attributes #generics {
                /// What the checks found wrong, in the order of the source.
                pub fn errors(&self) -> &[#error] {
                    &self.errors
                }
            }

            impl #generics ::core::fmt::Debug for Attributes #generics {
                fn fmt(&self, yy_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    yy_out.debug_struct("Attributes").finish_non_exhaustive()
                }
            }

            #accessors
            #evaluate
        }
    }

    fn width(&self) -> usize {
        self.columns.iter().max().map_or(0, |last| last + 1)
    }

    /// The types that `Attributes` holds.
    fn held_types(&self) -> Vec<&str> {
        let all = self.grammar.types.iter().chain(&self.parser.semantics.error_type);
        all.map(|ty| ty.text.as_str()).gather()
    }

    fn generics(&self) -> TokenStream {
        tokens(&names::generics(self.held_types()))
    }

    /// A method for each name, and for each view that has that name the way to its value.
    fn accessors(&self) -> TokenStream {
        let generics = self.generics();
        let lifetimes: Vec<_> =
            names::lifetimes(self.held_types()).into_iter().map(tokens).gather();
        let mut code = TokenStream::new();
        let attributes = &self.grammar.attributes;
        for (id, attribute) in attributes.enumerated() {
            let first = attributes.iter().position(|it| it.name == attribute.name);
            let name_number = number(first.unwrap_or_default());
            if first == Some(id.index()) {
                let doc = format!(
                    " The attribute `{}` of a node in the tree that was evaluated.",
                    attribute.name
                );
                let name = tokens(&rust::identifier(&attribute.name));
                code.add_one(quote! {
                    impl #generics Attributes #generics {
                        #[doc = #doc]
                        #[inline]
                        #[track_caller]
                        pub fn #name<YyView, YyValue>(&self, view: YyView) -> &YyValue
                        where
                            Self: yy_attributes::Has<YyView, YyValue, #name_number>,
                        {
                            yy_attributes::Has::get(self, view)
                        }
                    }
                });
            }
            let ty = tokens(&self.aliases[attribute.ty]);
            let field = values(attribute.ty);
            let column = number(self.columns[id]);
            let owners = self.grammar.symbols.iter().filter(|it| it.attributes.contains(&id));
            for view in owners.flat_map(|symbol| self.views_of(symbol)) {
                let view = tokens(&format!("ast::{}<'_, YySource>", self.schema.views[view].name));
                code.add_one(quote! {
                    impl<#(#lifetimes,)* YySource: ::flm_support::tree::Text + ?::core::marker::Sized>
                        yy_attributes::Has<#view, #ty, #name_number> for Attributes #generics
                    {
                        #[inline]
                        #[track_caller]
                        fn get(&self, yy_view: #view) -> &#ty {
                            &self.#field.get(self.places.get_checked(yy_view.syntax(), #column)).0
                        }
                    }
                });
            }
        }
        code
    }

    /// The symbol's own view, and the structs of its labels.
    fn views_of(&self, symbol: &NodeSymbol) -> Vec<ViewId> {
        let mut views = vec![symbol.view];
        if let ViewForm::Enum(variants) = &self.schema.views[symbol.view].form {
            let is_label = |view: &ViewId| self.grammar.symbols.iter().all(|it| it.view != *view);
            views.add_all(variants.iter().copied().filter(is_label));
        }
        views
    }

    /// `yy_evaluate`, and for each start symbol a public function that calls it.
    fn evaluate_functions(&self) -> TokenStream {
        let params = &self.grammar.params;
        let mut types = self.held_types();
        types.add_all(params.iter().map(|param| param.ty.as_str()).chain(["&'input str"]));
        let lifetimes = names::lifetimes(types).into_iter().map(tokens);
        let mut inputs = self.grammar.functions.iter().flat_map(|it| &it.inputs);
        let (generics, source) = if inputs.any(|(_, input)| matches!(input, Input::Text(_))) {
            (quote!(<#(#lifetimes),*>), quote!(str))
        } else {
            (
                quote!(<#(#lifetimes,)* YySource: ::flm_support::tree::Text + ?::core::marker::Sized>),
                quote!(YySource),
            )
        };
        let result = self.generics();
        let error = tokens(&self.parser.semantics.error_alias());
        let allow = tokens(names::allow_parameters(params.len() + 3));
        let declared: Vec<_> = params
            .iter()
            .map(|it| names::from_machine(&format!("{}: {}", it.name, it.ty)))
            .gather();
        let names: Vec<_> = params.iter().map(|param| tokens(&param.name)).gather();
        let shared = params.iter().zip(&names).map(|(param, name)| match param.passing {
            Passing::Shared | Passing::Unique => quote!(let #name = &*#name;),
            Passing::Owned => quote!(let #name = &#name;),
        });
        let tree =
            tokens(if params.iter().any(|it| it.name == "tree") { "yy_tree" } else { "tree" });
        let public = self.parser.starts().zip(&self.schema.roots).map(|(start, &root)| {
            let name = start.name("evaluate");
            let state = &start.state;
            let root = tokens(&format!("ast::{}<'static>", self.schema.views[root].name));
            quote! {
                /// Computes every attribute in the tree, and runs the checks.
                #allow
                pub fn #name #generics(#tree: &::flm_support::tree::Tree<'input, #root, #error, #source>, #(#declared),*) -> Attributes #result {
                    yy_evaluate(#state, #tree.source(), #tree.syntax(), #(#names),*)
                }
            }
        });
        let fields: Vec<_> = self.grammar.types.indices().map(values).gather();
        let types = self.aliases.iter().map(|alias| tokens(alias));
        let width = number(self.width());
        let inherits = self.grammar.attributes.indices().any(|it| self.grammar.is_inherited(it));
        let (functions, body) = match self.evaluator {
            Evaluator::Visits(partitions) if !inherits => {
                (quote!(), visits::bottom_up(self, partitions))
            }
            Evaluator::Visits(partitions) => visits::machine(self, partitions),
            Evaluator::OnDemand => (quote!(), demand::body(self)),
        };
        quote! {
            #(#public)*

            #allow
            fn yy_evaluate #generics(yy_start: usize, yy_source: &'input #source, yy_root: Node<'_, #source>, #(#declared),*) -> Attributes #result {
                #(#shared)*
                let mut yy_places = yy_attributes::Places::<#width>::new(yy_root);
                #(let mut #fields = yy_attributes::Values::<#types>::new();)*
                let mut yy_failures = yy_attributes::Failures::<#error>::new();
                #body
                Attributes { places: yy_places, #(#fields,)* errors: yy_failures.sorted() }
            }

            #functions
        }
    }
}
