//! `%token-type`, and the pattern by which each token is recognised.

use flm_gencore::{
    Diagnostic, Diagnostics, IndexVec, SourceFile, Span,
    code::{Piece, pieces_of},
    collections::{Gather, MergeSort},
    rust,
};

use super::{expand::Expansion, types::value_type};
use crate::{
    grammar::{Symbol, TermId},
    resolve::{Binding, Resolved},
    semantics::{OwnTokens, Semantics, TokenPattern},
};

pub(super) fn assign(
    source: &SourceFile,
    resolved: &Resolved,
    expansion: &Expansion,
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) {
    let written = written_patterns(resolved);
    let Some(span) = resolved.spec.token_type else {
        match written.first() {
            Some(&(_, pattern)) => diagnostics.push(
                Diagnostic::error("a pattern needs a type of tokens to match")
                    .at(pattern, "")
                    .with_help("name your enum: `%token-type Tok`"),
            ),
            None => warn_of_hidden_token(source, semantics, diagnostics),
        }
        return;
    };
    if let Some(&list) = resolved.spec.derives.first() {
        diagnostics.push(
            Diagnostic::error("`%derive` is for the generated `Token`, and there is none")
                .at(list, "")
                .at(span, "derive the traits where this is defined"),
        );
    }
    let Some(ty) = diagnostics.report(value_type(source, span)) else { return };
    let terminals = &expansion.symbols.terminals;
    // A token that no rule has may only lend its precedence, and then has no variant to match.
    let mut lacks_pattern: IndexVec<TermId, bool> = IndexVec::filled(false, terminals.len());
    let used = expansion.productions.iter().flat_map(|it| it.rule.rhs.iter().copied());
    for symbol in used.chain(resolved.trivia.iter().map(|&it| Symbol::Term(it))) {
        if let Symbol::Term(terminal) = symbol {
            lacks_pattern[terminal] = terminal > TermId::UNKNOWN;
        }
    }
    let mut patterns = Vec::new();
    for (terminal, span) in written {
        lacks_pattern[terminal] = false;
        let has_value = semantics.terminal_types[terminal].is_some();
        patterns.extend(diagnostics.report(pattern(source, terminal, has_value, span)));
    }
    let path = ty.text.split('<').next().unwrap_or_default().trim();
    for (terminal, token) in terminals.enumerated().filter(|&(id, _)| lacks_pattern[id]) {
        let Some(variant) = &semantics.variants[terminal] else {
            let name = &token.name;
            diagnostics.push(
                Diagnostic::error(format!("no pattern says which token `{name}` is"))
                    .at(token.span, "")
                    .with_help(format!("declare `%token {name} => {{ {path}::… }}`")),
            );
            continue;
        };
        let value = if semantics.terminal_types[terminal].is_some() { "(yy)" } else { "" };
        let code = format!("{path}::{variant}{value}");
        patterns.push(TokenPattern { terminal, code, value: "yy".into(), span: token.span });
    }
    patterns.merge_sort_by_key(|pattern| pattern.span.start);
    semantics.own_tokens = Some(OwnTokens { ty, patterns });
}

fn written_patterns(resolved: &Resolved) -> Vec<(TermId, Span)> {
    let entries = resolved.spec.declarations.iter().flat_map(|line| &line.entries);
    let with_token = entries.filter_map(|entry| {
        let pattern = entry.pattern?;
        let mention = resolved.mentions.iter().find(|it| it.span == entry.name.span)?;
        let Binding::Symbol(Symbol::Term(terminal)) = mention.binding else { return None };
        Some((terminal, pattern))
    });
    with_token.gather()
}

fn pattern(
    source: &SourceFile,
    terminal: TermId,
    has_value: bool,
    span: Span,
) -> Result<TokenPattern, Diagnostic> {
    let fault = |message: &str| Diagnostic::error(message).at(span, "");
    if terminal <= TermId::UNKNOWN {
        return Err(fault("this token is not read from the input, so it has no pattern"));
    }
    let (code, mut variables) = with_variables(source.slice(span));
    if !rust::is_pattern(&code) {
        return Err(fault("this pattern is not valid Rust"));
    }
    variables.merge_sort();
    variables.dedup();
    let numbered: Vec<String> = (1..=variables.len()).map(|number| format!("y{number}")).gather();
    let value = match (has_value, &variables[..]) {
        (false, []) => String::new(),
        (false, _) => {
            return Err(fault("this pattern takes a value, but the token has no type")
                .with_help("write `%token <Type> …`, or `_` for what you do not need"));
        }
        (true, []) => {
            return Err(fault("the token has a type, but this pattern takes no value")
                .with_help("write `$$` where the value is"));
        }
        (true, [only]) if only == "yy" || only == "y1" => only.clone(),
        _ if numbered.iter().all(|name| variables.contains(name)) => {
            format!("({})", numbered.join(", "))
        }
        _ => return Err(fault("a pattern has either `$$`, or `$1`, `$2` and so on without a gap")),
    };
    Ok(TokenPattern { terminal, code, value, span })
}

/// The pattern with `yy` for `$$`, `y1` for `$1` and blanks for comments, and those variables.
fn with_variables(written: &str) -> (String, Vec<String>) {
    let mut code = written.to_owned();
    let mut variables = Vec::new();
    let mut pieces = pieces_of(written);
    while let Some((piece, span)) = pieces.next() {
        if piece == Piece::Comment {
            let blanks =
                written[span.range()].bytes().map(|it| if it == b'\n' { '\n' } else { ' ' });
            code.replace_range(span.range(), &blanks.gather::<String>());
        } else if piece == Piece::Mark(b'$')
            && let Some((_, next)) = pieces.next().filter(|(_, next)| next.start == span.end)
        {
            // In a guard, `$1.len()` may be cut after the dot.
            let digits = written[next.start..].bytes().take_while(u8::is_ascii_digit).count();
            let name = match &written[next.range()] {
                "$" => "yy".to_owned(),
                _ if digits > 0 => format!("y{}", &written[next.start..next.start + digits]),
                _ => continue,
            };
            code.replace_range(span.start..span.start + name.len(), &name);
            variables.push(name);
        }
    }
    (code, variables)
}

/// Warns of `use lexer::Token`, which does not make the parser take that type.
fn warn_of_hidden_token(source: &SourceFile, semantics: &Semantics, diagnostics: &mut Diagnostics) {
    let place_in = |code: &str| {
        pieces_of(code).map(|(_, word)| word).find(|word| &code[word.range()] == "Token")
    };
    // A type that the spec gives to a symbol was imported for that.
    if semantics.types.iter().any(|ty| place_in(&ty.text).is_some()) {
        return;
    }
    for span in &semantics.code {
        let code = source.slice(*span);
        if let Some(word) = place_in(code)
            && rust::check_items(code, span.start).is_ok_and(|facts| facts.defines("Token"))
        {
            return diagnostics.push(
                Diagnostic::warning("the parser does not take this `Token`, but one of its own")
                    .at(Span::new(span.start + word.start, span.start + word.end), "")
                    .with_help("to use yours, declare `%token-type Token`"),
            );
        }
    }
}
