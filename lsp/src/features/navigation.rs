//! Definition, references, highlights and rename.

use std::{collections::HashMap, path::PathBuf};

use flm_gencore::rust;
use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, Location, Position, Range, TextEdit, WorkspaceEdit,
};

use super::{Subject, touches};
use crate::{
    files::Files,
    related,
    unit::{Class, Entity, Name, Spec, Unit},
};

/// A name in any of the related specs.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Found {
    path: PathBuf,
    place: [Position; 2],
    text: String,
    is_definition: bool,
}

impl Found {
    fn location(&self, files: &Files) -> Location {
        Location::new(files.uri(&self.path), Range::new(self.place[0], self.place[1]))
    }
}

fn name_at<'a>(subject: &'a Subject, position: Position) -> Option<&'a Name> {
    subject.unit.name_at(subject.offset(position)?)
}

fn found_in(unit: &Unit, entity: &Entity) -> Vec<Found> {
    let found = |name: &Name| {
        let (path, range) = unit.places.locate(name.span);
        let text = unit.text(name.span).to_owned();
        Found { path, place: [range.start, range.end], text, is_definition: name.is_definition }
    };
    let mut all: Vec<Found> =
        unit.names.iter().filter(|it| it.entity == *entity).map(found).collect();
    if let Spec::Scanner(scanner) = &unit.spec {
        all.extend(scanner.grammar.iter().flat_map(|grammar| found_in(grammar, entity)));
    }
    all
}

/// Also in the scanners of this grammar, and in other specs that include the file of its origin.
fn found_everywhere(subject: &Subject, entity: &Entity) -> Vec<Found> {
    let mut all = found_in(&subject.unit, entity);
    let origin = &entity.origin.0;
    let links = related::links(subject.files, origin);
    let has_origin = |path: &PathBuf| {
        path == origin
            || links.iter().any(|it| it.root.path == *path && it.includes.contains(origin))
    };
    for link in &links {
        let is_scanner_of_it =
            entity.class == Class::Token && link.grammar.as_ref().is_some_and(has_origin);
        if (is_scanner_of_it || link.includes.contains(origin))
            && let Some(source) = subject.files.source(&link.root.path)
        {
            all.append(&mut found_in(&Unit::new(&source, link.root.kind), entity));
        }
    }
    all.sort();
    all.dedup_by(|next, kept| (&next.path, next.place) == (&kept.path, kept.place));
    all
}

pub fn definition(subject: &Subject, position: Position) -> Option<Vec<Location>> {
    let Subject { files, unit, .. } = subject;
    let offset = subject.offset(position)?;
    if let Some((_, path)) = unit.links.iter().find(|(span, _)| touches(*span, offset)) {
        return Some(vec![Location::new(files.uri(path), Range::default())]);
    }
    let Some(name) = unit.name_at(offset) else {
        let Spec::Grammar(grammar) = &unit.spec else { return None };
        let operand = grammar.operands.iter().find(|it| touches(it.span, offset))?;
        let (path, range) = unit.places.locate(operand.symbol);
        return Some(vec![Location::new(files.uri(&path), range)]);
    };
    let mut all = found_in(unit, &name.entity);
    // A literal is declared by its first use, and the alias of a token on the same line as the name.
    if all.iter().any(|it| it.is_definition) {
        all.retain(|it| it.is_definition);
        all.dedup_by_key(|it| (it.path.clone(), it.place[0].line));
    } else {
        all.retain(|it| (&it.path, it.place[0]) == (&name.entity.origin.0, name.entity.origin.1));
    }
    Some(all.iter().map(|it| it.location(files)).collect())
}

pub fn references(
    subject: &Subject,
    position: Position,
    with_definitions: bool,
) -> Option<Vec<Location>> {
    let mut all = found_everywhere(subject, &name_at(subject, position)?.entity);
    all.retain(|it| with_definitions || !it.is_definition);
    Some(all.iter().map(|it| it.location(subject.files)).collect())
}

pub fn highlights(subject: &Subject, position: Position) -> Option<Vec<DocumentHighlight>> {
    let entity = &name_at(subject, position)?.entity;
    let highlight = |name: &Name| {
        let kind = if name.is_definition {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        };
        Some(DocumentHighlight { range: subject.range(name.span)?, kind: Some(kind) })
    };
    Some(
        subject.unit.names.iter().filter(|it| it.entity == *entity).filter_map(highlight).collect(),
    )
}

/// The name at the position, unless it is a literal or one that is built in.
fn renamable<'a>(subject: &'a Subject, position: Position) -> Option<&'a Name> {
    const BUILT_IN: [&str; 5] = ["error", "YYerror", "YYEOF", "YYUNDEF", "INITIAL"];
    name_at(subject, position).filter(|name| {
        let text = subject.unit.text(name.span);
        !text.contains(['\'', '"']) && !BUILT_IN.contains(&text)
    })
}

pub fn prepare_rename(subject: &Subject, position: Position) -> Option<Range> {
    subject.range(renamable(subject, position)?.span)
}

pub fn rename(subject: &Subject, position: Position, new: &str) -> Result<WorkspaceEdit, String> {
    let name = renamable(subject, position).ok_or("there is no name here that can be changed")?;
    let old = subject.unit.text(name.span);
    let entity = &name.entity;
    let is_word = new.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && new.chars().all(|c| c.is_alphanumeric() || c == '_');
    // These two are spelled the same in Rust code.
    let is_in_code = matches!(entity.class, Class::Token | Class::Condition);
    if !is_word || is_in_code && !rust::is_identifier(new) {
        return Err(format!(
            "`{new}` cannot be a name here; use letters, digits and `_`, and no keyword"
        ));
    }
    if is_taken(subject, name, new) {
        return Err(format!("`{new}` has a meaning already"));
    }
    let all = found_everywhere(subject, entity);
    // An alias, such as "if" for IF, keeps its text.
    let edit = |it: &Found| {
        (it.path.clone(), TextEdit::new(it.location(subject.files).range, new.to_owned()))
    };
    Ok(workspace_edit(subject.files, all.iter().filter(|it| it.text == old).map(edit)))
}

/// Whether another name that the renamed one could be confused with is spelled `new`.
fn is_taken(subject: &Subject, renamed: &Name, new: &str) -> bool {
    let class = renamed.entity.class;
    let is_symbol = |class| matches!(class, Class::Token | Class::Rule);
    let grammar = subject.unit.grammar();
    let unit = grammar.filter(|_| is_symbol(class)).map_or(&*subject.unit, |(unit, _)| unit);
    let definitions = grammar.into_iter().flat_map(|(_, it)| &it.resolved().spec.definitions);
    let mut alternatives = definitions
        .flat_map(|it| &it.alternatives)
        .map(|it| it.span.to(it.action.unwrap_or(it.span)));
    let own = alternatives.find(|it| touches(*it, renamed.span.start));
    let can_clash = |other: &Name| match class {
        Class::Label => own.is_some_and(|own| touches(own, other.span.start)),
        _ => other.entity.class == class || is_symbol(class) && is_symbol(other.entity.class),
    };
    unit.names
        .iter()
        .any(|it| unit.text(it.span) == new && it.entity != renamed.entity && can_clash(it))
}

#[expect(clippy::mutable_key_type, reason = "the protocol's type has this key")]
pub fn workspace_edit(
    files: &Files,
    edits: impl Iterator<Item = (PathBuf, TextEdit)>,
) -> WorkspaceEdit {
    let mut changes: HashMap<_, Vec<_>> = HashMap::new();
    for (path, edit) in edits {
        changes.entry(files.uri(&path)).or_default().push(edit);
    }
    WorkspaceEdit::new(changes)
}
