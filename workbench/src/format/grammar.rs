//! The layout of a `.y` file. The inside of a declaration stays as it is.

use flm_gencore::{Diagnostics, SourceFile, code::Language, yacc};
use yaccgen::{FrontEnd, Reading};

use super::{
    Tokens, alternatives,
    layout::{Edit, Layout},
    pieces, token,
};

pub fn edits(source: &SourceFile, language: Language) -> Result<Vec<Edit>, Diagnostics> {
    FrontEnd::of(Reading::new(source, language)).diagnostics.stop_on_errors()?;
    let spec = yacc::read(source, language, &mut Diagnostics::new(source));
    let fences = spec.comments.iter().map(|it| it.end).collect();
    let mut layout = Layout::new(source, &spec.includes, fences);
    let directives = spec.directives.iter().map(|it| it.span);
    let mut items: Vec<_> = directives.chain(spec.definitions.iter().map(|it| it.span)).collect();
    items.push(spec.separator);
    items.sort_by_key(|item| item.start);
    for item in &items {
        layout.indent(item.start, 0);
    }
    for comment in &spec.comments {
        let earlier = &items[..items.partition_point(|item| item.start < comment.start)];
        if earlier.last().is_none_or(|item| item.end <= comment.start) {
            layout.keep_indent(comment.start);
        }
    }
    for definition in &spec.definitions {
        if let Some(pieces) = pieces::of(source.text(), definition, &spec.comments) {
            alternatives::lay_out(&mut layout, &pieces);
        }
    }
    Ok(layout.into_edits())
}

pub fn tokens(source: &SourceFile, language: Language) -> Tokens {
    let mut diagnostics = Diagnostics::new(source);
    let spec = yacc::read(source, language, &mut diagnostics);
    let mut tokens = vec![("errors", diagnostics.error_count().to_string())];
    tokens.extend(spec.comments.iter().map(|&it| token(source, "comment", it)));
    tokens.extend(spec.code.iter().map(|&it| token(source, "code", it)));
    tokens.extend(spec.directives.iter().map(|it| token(source, "directive", it.span)));
    for definition in &spec.definitions {
        tokens.push(token(source, "name", definition.name.span));
        match pieces::of(source.text(), definition, &spec.comments) {
            Some(pieces) => tokens.extend(pieces.iter().map(|it| token(source, "piece", it.span))),
            None => tokens.push(token(source, "rules", definition.span)),
        }
    }
    tokens
}
