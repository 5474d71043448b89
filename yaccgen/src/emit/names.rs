//! What generated code calls things. All its own names start with `yy`, as in yacc.

pub(super) use flm_gencore::rust::{lifetimes, tokens};
use flm_gencore::{
    IndexVec,
    code::{Piece, pieces_of},
    collections::{Collection, Gather, Set},
};
use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::Emitter;
use crate::semantics::{ActionId, Param, Passing, RustType, Semantics, TypeId};

const MAX_ALIAS_WORDS: usize = 6;

/// What a function with this many parameters needs to pass clippy.
pub(super) fn allow_parameters(count: usize) -> &'static str {
    if count > 7 { "#[allow(clippy::too_many_arguments)]\n" } else { "" }
}

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn action(id: ActionId) -> Ident {
    format_ident!("yy_action_{id}")
}

/// The field of `YyStacks` for a type.
pub(super) fn stack(ty: TypeId) -> Ident {
    format_ident!("values_{ty}")
}

/// The lifetimes that these types mention, in order, as in `<'a, 'input>`; or nothing.
pub(super) fn generics<'a>(types: impl IntoIterator<Item = &'a str>) -> String {
    let lifetimes = lifetimes(types);
    if lifetimes.is_empty() { String::new() } else { format!("<{}>", lifetimes.join(", ")) }
}

/// A declaration of the user's as the machine must write it, being one module deeper.
pub(super) fn from_machine(declaration: &str) -> TokenStream {
    one_module_deeper(tokens(declaration))
}

fn one_module_deeper(code: TokenStream) -> TokenStream {
    let mut deeper = TokenStream::new();
    let mut colons = 0;
    for token in code {
        let starts_path = colons < 2;
        let is_colon = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == ':');
        colons = if is_colon { colons + 1 } else { 0 };
        deeper.add_all(match token {
            TokenTree::Ident(name) if starts_path && name == "self" => quote!(super),
            TokenTree::Ident(name) if starts_path && name == "super" => quote!(super::super),
            TokenTree::Group(group) => {
                let group = Group::new(group.delimiter(), one_module_deeper(group.stream()));
                quote!(#group)
            }
            other => other.into(),
        });
    }
    deeper
}

/// For each type, the name of its alias. rustc may quote it, so it is made of the type's own words:
/// `Yy_Vec_Expr` for `Vec<ast::Expr>`. A number tells apart types that have the same words.
pub(super) fn alias_names(types: &IndexVec<TypeId, RustType>) -> IndexVec<TypeId, String> {
    let mut taken = Set::new();
    let name = |(id, ty): (TypeId, &RustType)| {
        let mut words = Vec::new();
        for (piece, span) in pieces_of(&ty.text) {
            let text = &ty.text[span.range()];
            if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
                words.push(text);
            } else if piece == Piece::Mark(b':') && ty.text[span.end..].starts_with(':') {
                let is_qualifier = words
                    .last()
                    .is_some_and(|last| ty.text[..span.start].trim_end().ends_with(last));
                words.truncate(words.len() - usize::from(is_qualifier));
            }
        }
        words.truncate(MAX_ALIAS_WORDS);
        let mut name = format!("Yy_{}", words.join("_"));
        while !taken.insert(name.clone()) {
            name += &format!("_{id}");
        }
        name
    };
    types.enumerated().map(name).gather()
}

impl Emitter<'_> {
    /// The alias of a value type, with its parameters.
    pub(super) fn alias(&self, ty: Option<TypeId>) -> String {
        let Some(ty) = ty else { return "()".into() };
        let generics = self.semantics.alias_generics(&self.semantics.types[ty].text);
        self.alias_names[ty].clone() + &generics.named()
    }
}

impl Semantics {
    pub(super) fn error_alias(&self) -> String {
        format!(
            "YyError{}",
            self.alias_generics(self.error_type.as_ref().map_or("", |ty| &ty.text)).named()
        )
    }

    /// The type of the tokens that callers hand over, if it is the user's.
    pub(super) fn own_token_alias(&self) -> Option<String> {
        let own = self.own_tokens.as_ref()?;
        Some(format!("YyOwnToken{}", self.alias_generics(&own.ty.text).named()))
    }

    pub(super) fn value_types(&self) -> impl Iterator<Item = &str> {
        self.types.iter().map(|ty| ty.text.as_str())
    }

    /// Every type in the spec, for the lifetimes of a function that may meet any of them.
    pub(super) fn all_types(&self) -> impl Iterator<Item = &str> {
        let error = self.error_type.iter().map(|RustType { text, .. }| text.as_str());
        let token = self.own_tokens.iter().map(|own| own.ty.text.as_str());
        self.value_types()
            .chain(error)
            .chain(token)
            .chain(self.params.iter().map(|param| param.ty.as_str()))
    }

    /// [`allow_parameters`] for a function that takes the user's parameters after `own` others.
    pub(super) fn allow_params_after(&self, own: usize) -> TokenStream {
        let many = tokens(allow_parameters(own + self.params.len()));
        // A `&mut Vec` that only a `%missing` value grows looks like a slice to the other functions.
        let narrow = (!self.missing.is_empty()).then(|| quote!(#[allow(clippy::ptr_arg)]));
        quote!(#many #narrow)
    }

    /// The parameters as inner functions declare them.
    pub(super) fn inner_params(&self) -> TokenStream {
        let params = self.params.iter().map(|param| from_machine(&param.inner_declaration()));
        quote!(#(#params,)*)
    }
}

impl Param {
    /// `name: Type` in every function but the public ones.
    pub(super) fn inner_declaration(&self) -> String {
        match self.passing {
            Passing::Shared | Passing::Unique => format!("{}: {}", self.name, self.ty),
            Passing::Owned => {
                format!("{}: &mut ::flm_support::parse::Slot<{}>", self.inner_name(), self.ty)
            }
        }
    }

    pub(super) fn inner_name(&self) -> String {
        match self.passing {
            Passing::Shared | Passing::Unique => self.name.clone(),
            Passing::Owned => format!("yy_param_{}", self.name.trim_start_matches("r#")),
        }
    }

    /// Hands the parameter on, and keeps it for the next call.
    pub(super) fn argument(&self) -> TokenStream {
        let name = tokens(&self.inner_name());
        if self.passing == Passing::Shared { name } else { quote!(&mut *#name) }
    }
}
