//! Indexes a `.l` file.

use flm_gencore::{SourceFile, Span};
use lexgen::{
    resolve::Resolved,
    syntax::{DeclarationKind, File},
};

use super::{Class, Entity, Name, Places, Spec, Unit};
use crate::files::Kind;

pub struct ScannerUnit {
    pub file: File,
    pub resolved: Resolved,
    /// What `%grammar` names.
    pub grammar: Option<Unit>,
}

pub(super) fn unit(source: &SourceFile) -> Unit {
    let source = lexgen::with_includes(source);
    let language = lexgen::language_of(&source);
    let (file, _) = lexgen::read(&source, language);
    let (resolved, _) = lexgen::resolve(&source, &file, lexgen::spec::Unit::Char);
    let places = Places::new(source);
    let source = &places.source;
    let mut names = Vec::new();
    let mut add = |class, definition: Option<Span>, uses: &[Span]| {
        // `INITIAL` has no declaration, and no other name can start where the file does.
        let entity = Entity::at(&places, class, definition.unwrap_or_default());
        let name = |span, is_definition| Name { span, entity: entity.clone(), is_definition };
        names.extend(definition.map(|span| name(span, true)));
        names.extend(uses.iter().map(|&span| name(span, false)));
    };
    resolved.definitions.iter().for_each(|it| add(Class::Definition, Some(it.name), &it.uses));
    resolved.conditions.iter().for_each(|it| add(Class::Condition, it.span, &it.uses));

    let code: Vec<Span> = file.code().collect();
    let grammar = resolved.grammar.as_ref().map(|it| Unit::new(&it.source, Kind::Grammar));
    if let Some((unit, grammar)) = grammar.as_ref().and_then(Unit::grammar) {
        names.extend(grammar.tokens_named(&unit.places, source, &super::tokens_in(source, &code)));
    }
    let mut links = super::links(source, &file.includes);
    links.extend(file.declarations.iter().filter_map(|it| match &it.kind {
        DeclarationKind::Grammar { name, span } => {
            Some((*span, source.path_beside(span.start, name)))
        }
        _ => None,
    }));
    let spec = Spec::Scanner(Box::new(ScannerUnit { file, resolved, grammar }));
    Unit { places, language, spec, names, code, links }
}
