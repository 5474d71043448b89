//! `%token-type`. The public functions turn each of the user's tokens into one of a private enum, so
//! all behind them is the same for every grammar, and the user's type may be of any crate.

use flm_gencore::{SourceFile, UserCode, output::USER_CODE};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, names::tokens};
use crate::semantics::OwnTokens;

impl Emitter<'_> {
    /// The type of the tokens that callers hand over.
    pub(super) fn public_token_type(&self) -> TokenStream {
        self.semantics.own_token_alias().map_or_else(|| self.token_type(), |alias| tokens(&alias))
    }

    /// The parser's token for one that a caller has handed over.
    pub(super) fn taken_token(&self, token: &TokenStream) -> TokenStream {
        let turbofish = self.semantics.turbofish();
        match self.semantics.own_tokens {
            Some(_) => quote!(yy_take_token #turbofish(#token)),
            None => token.clone(),
        }
    }

    /// An iterator of the parser's tokens, for the items that a caller has handed over.
    pub(super) fn taken_items(&self, items: &TokenStream) -> TokenStream {
        if self.semantics.own_tokens.is_none() {
            return quote!(#items.into_iter());
        }
        let token = self.taken_token(&quote!(yy_token));
        quote!(#items.into_iter().map(|yy_item| yy_item.map(|(yy_token, yy_span)| (#token, yy_span))))
    }
}

/// `yy_take_token`, a `match` in which each arm stands at the line and column of its pattern.
pub(super) fn conversion(
    source: &SourceFile,
    parser: &Emitter,
    own: &OwnTokens,
    code: &mut UserCode,
) {
    let start = own.patterns.first().map_or(own.ty.offset, |first| first.span.start);
    let mut arms = String::new();
    let mut reached = start;
    for pattern in &own.patterns {
        let mut lines = source.text()[reached..pattern.span.start].split('\n').skip(1).peekable();
        while let Some(line) = lines.next() {
            arms.push('\n');
            if lines.peek().is_none() {
                arms.extend(line.chars().map(|it| if it == '\t' { it } else { ' ' }));
            }
        }
        let token = parser.token(pattern.terminal, &tokens(&pattern.value)).to_string();
        arms += &format!("{} => {},", pattern.code, token.replace(' ', ""));
        reached = pattern.span.end;
    }
    let semantics = parser.semantics;
    let theirs = semantics.own_token_alias().unwrap_or_default();
    let ours = format!("YyToken{}", parser.token_generics().named());
    let generics = semantics.all_generics([theirs.as_str(), &ours]).declared();
    let function = format!(
        "#[inline]\nfn yy_take_token{generics}(yy_token: {theirs}) -> {ours} {{\n    \
         match yy_token {{ {USER_CODE} _ => YyToken::YYUNDEF }}\n}}"
    );
    code.push_framed(function, Vec::new(), start, &arms);
}
