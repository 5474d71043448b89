//! Warns of `Token::NAME(yytext);`, where the `;` makes the scanner skip the text.

use flm_gencore::{
    Diagnostic, SourceFile, Span,
    code::{Piece, pieces_of},
    collections::Gather,
    rust::{CheckedAction, Discarded},
};

/// The name by which actions call the token type: `Kind` for `crate::Kind<'input>`.
pub fn token_type_name(source: &SourceFile, token_type: Option<Span>) -> &str {
    let ty = token_type.map_or("Token", |span| source.slice(span));
    let path = pieces_of(ty).take_while(|&(piece, _)| piece != Piece::Mark(b'<'));
    let words = path.filter(|&(piece, _)| piece == Piece::Word);
    words.last().map_or("", |(_, span)| &ty[span.range()])
}

pub fn warnings(action: &CheckedAction, token_type: &str) -> Vec<Diagnostic> {
    let mut dropped: Vec<_> =
        action.facts.discarded().iter().filter(|it| is_token(it, token_type)).gather();
    // One `;` may drop the value of each arm of a `match`.
    dropped.dedup_by_key(|it| it.semicolon);
    let warning = |token: &Discarded| {
        Diagnostic::warning("this token is dropped, not yielded")
            .at(token.span, "")
            .at(token.semicolon, "this `;` drops it")
            .with_help("end the action in the token without a `;`, or write `return` before it")
    };
    dropped.into_iter().map(warning).gather()
}

/// Whether a value is a token by its form, and building it can have no other purpose.
fn is_token(value: &Discarded, token_type: &str) -> bool {
    let is_variant = |name: &str| name.starts_with(char::is_uppercase);
    match &value.path[..] {
        [] => true,
        // These names of flex get an error of their own.
        [name] => is_variant(name) && !["BEGIN", "ECHO", "REJECT"].contains(&name.as_str()),
        [.., ty, name] => {
            let builds = ["literal", "new", "from"].contains(&name.as_str());
            ty == token_type && (is_variant(name) || builds)
        }
    }
}
