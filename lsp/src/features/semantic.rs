//! Colours each name by what it stands for, which a TextMate grammar cannot tell.

use lsp_types::{
    Position, SemanticToken, SemanticTokenModifier, SemanticTokenType as Type, SemanticTokens,
    SemanticTokensLegend,
};

use super::Subject;
use crate::unit::Class;

const TYPES: [(Class, Type); 6] = [
    (Class::Token, Type::ENUM_MEMBER),
    (Class::Rule, Type::FUNCTION),
    (Class::Label, Type::PARAMETER),
    (Class::Attribute, Type::PROPERTY),
    (Class::Condition, Type::NAMESPACE),
    (Class::Definition, Type::MACRO),
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(_, ty)| ty).into(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION],
    }
}

pub fn tokens(subject: &Subject) -> SemanticTokens {
    let unit = &*subject.unit;
    let mut data = Vec::new();
    let mut last = Position::default();
    // A literal keeps the colour of a string.
    for name in unit.names.iter().filter(|it| !unit.text(it.span).contains(['\'', '"', '\n'])) {
        // A file that is included twice has its names twice.
        let Some(range) = subject.range(name.span).filter(|it| data.is_empty() || it.start > last)
        else {
            continue;
        };
        let delta_line = range.start.line - last.line;
        data.push(SemanticToken {
            delta_line,
            delta_start: range.start.character - if delta_line == 0 { last.character } else { 0 },
            length: range.end.character - range.start.character,
            token_type: TYPES.iter().position(|it| it.0 == name.entity.class).unwrap_or(0) as u32,
            token_modifiers_bitset: name.is_definition.into(),
        });
        last = range.start;
    }
    SemanticTokens { result_id: None, data }
}
