//! What generated code calls things. All its own names start with `yy`, as in yacc.

use flm_gencore::code::pieces_of;
pub(super) use flm_gencore::rust::{lifetimes, tokens};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::semantics::{ActionId, Param, Passing, RustType, Semantics, TypeId};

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
    let (mut text, mut copied) = (String::new(), 0);
    for (_, word) in pieces_of(declaration) {
        let outer = match &declaration[word.range()] {
            _ if declaration[..word.start].trim_end().ends_with("::") => continue,
            "self" => "super",
            "super" => "super::super",
            _ => continue,
        };
        text.extend([&declaration[copied..word.start], outer]);
        copied = word.end;
    }
    tokens(&(text + &declaration[copied..]))
}

impl Semantics {
    /// The alias of a value type, with its lifetimes.
    pub(super) fn alias(&self, ty: Option<TypeId>) -> String {
        ty.map_or("()".into(), |ty| {
            format!("YyValue{ty}{}", generics([self.types[ty].text.as_str()]))
        })
    }

    pub(super) fn error_alias(&self) -> String {
        format!("YyError{}", generics(self.error_type.iter().map(|ty| ty.text.as_str())))
    }

    pub(super) fn value_types(&self) -> impl Iterator<Item = &str> {
        self.types.iter().map(|ty| ty.text.as_str())
    }

    /// Every type in the spec, for the lifetimes of a function that may meet any of them.
    pub(super) fn all_types(&self) -> impl Iterator<Item = &str> {
        let error = self.error_type.iter().map(|RustType { text, .. }| text.as_str());
        self.value_types().chain(error).chain(self.params.iter().map(|param| param.ty.as_str()))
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
