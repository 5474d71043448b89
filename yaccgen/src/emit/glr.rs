//! What a grammar with `%glr-parser` has in place of the plain `parse`.

use flm_gencore::{
    SourceFile, UserCode,
    code::pieces_of,
    collections::{Gather, Map},
    output::USER_CODE,
};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{
    Driver, Emitter,
    api::EntryPoint,
    names::{self, number, tokens},
    tables::encode,
};
use crate::{
    glr::Glr,
    grammar::{RuleId, Symbol},
    semantics::TypeId,
};

pub(super) fn items(
    source: &SourceFile,
    parser: &Emitter,
    glr: &Glr,
    code: &mut UserCode,
) -> TokenStream {
    let parts = [
        parse_functions(parser),
        merging(source, parser, glr, code),
        conflicts(source, parser, glr),
    ];
    quote!(#(#parts)*)
}

fn parse_functions(parser: &Emitter) -> TokenStream {
    let semantics = parser.semantics;
    let generics = semantics.all_generics(semantics.all_types()).in_machine();
    let input = parser.own_param("tokens");
    let (params, slots) = parser.public_params();
    let item = parser.item_type(&parser.public_token_type());
    let items = parser.taken_items(&input);
    let error = parser.error_type();
    let allow = semantics.allow_params_after(1);
    let stacks = parser.new_stacks();
    let (inline, reduce) = (Driver::Main.inline(), parser.reduce_closure());
    let function = |start: EntryPoint| {
        let (parse, recovering) = (start.name("parse"), start.name("parse_recovering"));
        let EntryPoint { state, output, take, .. } = &start;
        quote! {
            /// Parses the items of a scanner, and stops at the first error.
            #allow
            pub fn #parse #generics(#input: impl IntoIterator<Item = #item>, #params) -> Result<#output, #error> {
                #slots
                let mut yy_stacks = #stacks;
                yy::run_glr(&YY_TABLES, &YY_CONFLICTS, #state, #items, &mut yy_stacks, #inline #reduce)?;
                Ok((#take)(&mut yy_stacks))
            }

            /// A call does not compile, and rustc says why.
            #[doc(hidden)]
            #[allow(clippy::ptr_arg)]
            #allow
            pub fn #recovering #generics(#input: impl yy::NoGlrRecovery, #params) -> (Option<#output>, yy::Vec<#error>) {
                yy::broken()
            }
        }
    };
    parser.starts().map(function).gather()
}

fn conflicts(source: &SourceFile, parser: &Emitter, glr: &Glr) -> TokenStream {
    let choices = glr.choices.iter();
    let choices: Vec<_> =
        choices.map(|&(state, on, action)| [state.index(), on.index(), encode(action)]).gather();
    let mut mergers: Map<String, usize> = Map::new();
    let ranks = glr.ranks.iter().map(|rank| {
        let merger = rank.merger.map_or(0, |function| {
            let written = source.slice(function);
            let name = pieces_of(written).map(|(_, word)| &written[word.range()]).gather();
            let next = mergers.len() + 1;
            *mergers.entry(name).or_insert(next)
        });
        [rank.precedence, merger]
    });
    let ranks = tokens(&format!("{:?}", ranks.gather::<Vec<_>>()));
    let choices = tokens(&format!("{choices:?}"));
    let names = parser.grammar.nonterminals.iter().map(|it| it.name.as_str());
    quote! {
        static YY_CONFLICTS: yy::Conflicts = yy::Conflicts { choices: &#choices, ranks: &#ranks, names: &[#(#names),*] };
    }
}

fn variant(ty: TypeId) -> Ident {
    format_ident!("Of{ty}")
}

/// `YyValue`, which holds a value that is off the stacks, and the functions that move it.
fn merging(source: &SourceFile, parser: &Emitter, glr: &Glr, code: &mut UserCode) -> TokenStream {
    let Emitter { grammar, semantics, .. } = parser;
    let merges: Vec<_> =
        glr.ranks.indices().filter_map(|rule| merge_arm(source, parser, glr, rule, code)).gather();
    let generics = parser.stacks_generics();
    let (declared, named) = (generics.in_machine(), tokens(&generics.named()));
    let stacks = parser.stacks_type();
    let variants: Vec<_> = semantics.types.indices().map(variant).gather();
    let fields = semantics.types.indices().map(names::stack);
    let types = semantics.types.indices().map(|ty| tokens(&parser.alias(Some(ty))));
    let phantom = semantics.phantom().into_iter();
    let symbols = grammar.terminals.indices().map(Symbol::Term);
    let takes =
        symbols.chain(grammar.nonterminals.indices().map(Symbol::Nonterm)).filter_map(|symbol| {
            let ty = semantics.type_of(symbol)?;
            let (symbol, variant, stack) =
                (number(grammar.symbol_number(symbol)), variant(ty), names::stack(ty));
            Some(quote!(#symbol => YyValue::#variant(self.#stack.pop()),))
        });
    let shared = glr.shared_symbols(grammar);
    let is_shared =
        |&ty: &TypeId| shared.iter().any(|&symbol| semantics.type_of(symbol) == Some(ty));
    let copied = semantics.types.indices().filter(is_shared).map(variant);
    quote! {
        enum YyValue #declared { Unit, #(#variants(#types),)* #(Generics(#phantom),)* }

        impl #declared yy::Merging for #stacks {
            type Value = YyValue #named;

            #[inline]
            fn take(&mut self, yy_symbol: usize) -> (Self::Value, Option<::flm_support::Span>) {
                let yy_value = match yy_symbol { #(#takes)* _ => YyValue::Unit };
                (yy_value, <Self as yy::Stacks>::keeps_span(yy_symbol).then(|| self.spans.pop()))
            }

            #[inline]
            fn put(&mut self, yy_value: Self::Value) {
                match yy_value { #(YyValue::#variants(yy_value) => self.#fields.push(yy_value),)* _ => {} }
            }

            #[inline]
            fn copy(yy_value: &Self::Value) -> Self::Value {
                match yy_value {
                    #(YyValue::#copied(yy_value) => YyValue::#copied(yy::shared_by_merged_readings(yy_value)),)*
                    YyValue::Unit => YyValue::Unit,
                    _ => yy::broken(),
                }
            }

            #[inline]
            fn merge(yy_rule: usize, yy_first: Self::Value, yy_second: Self::Value) -> Self::Value {
                match (yy_rule, yy_first, yy_second) { #(#merges)* _ => yy::broken() }
            }
        }
    }
}

/// The arm that merges two readings of which the second is by `rule`. The call of the user's
/// function stands with the user's code, so that rustc points at the `%merge`.
fn merge_arm(
    source: &SourceFile,
    parser: &Emitter,
    glr: &Glr,
    rule: RuleId,
    code: &mut UserCode,
) -> Option<TokenStream> {
    let semantics = parser.semantics;
    let function = glr.ranks[rule].merger?;
    let ty = semantics.nonterminal_types[parser.grammar.rules[rule].lhs];
    let alias = parser.alias(ty);
    let generics = semantics.all_generics([alias.as_str()]).declared();
    let name = format_ident!("yy_merge_{rule}");
    let frame = format!(
        "#[inline]\nfn {name}{generics}(yy_first: {alias}, yy_second: {alias}) -> {alias} {{\n    \
         {USER_CODE}(yy_first, yy_second)\n}}"
    );
    code.push_framed(frame, Vec::new(), function.start, source.slice(function));
    let (rule, turbofish) = (number(rule.index()), semantics.turbofish());
    Some(match ty.map(variant) {
        Some(of) => quote! {
            (#rule, YyValue::#of(yy_first), YyValue::#of(yy_second)) => YyValue::#of(#name #turbofish(yy_first, yy_second)),
        },
        None => quote!((#rule, _, _) => { #name #turbofish((), ()); YyValue::Unit }),
    })
}
