//! Indexes a `.y` file.

use std::{cell::OnceCell, collections::HashMap};

use flm_gencore::{SourceFile, Span, code::Language};
use yaccgen::{
    FrontEnd, Reading,
    grammar::{Symbol, TermId},
    resolve::{Alternative, Binding, Definition, Place, Resolved, Role},
    sets::Sets,
};

use super::{Class, Entity, Name, Places, Spec, Unit};

pub struct GrammarUnit {
    pub front_end: FrontEnd,
    pub operands: Vec<Operand>,
    sets: OnceCell<Option<Sets>>,
    /// The tokens by their variants in `Token`, and by their texts as Rust would quote them.
    tokens: HashMap<String, TermId>,
}

/// A `$2`, `@name` or the like in an action.
pub struct Operand {
    pub span: Span,
    /// Where the symbol that it stands for is written, and its label.
    pub symbol: Span,
    pub label: Option<Span>,
}

impl GrammarUnit {
    pub fn resolved(&self) -> &Resolved {
        &self.front_end.resolved
    }

    /// FIRST and FOLLOW, if the rules have no errors.
    pub fn sets(&self) -> Option<&Sets> {
        self.sets
            .get_or_init(|| Some(Sets::new(&self.front_end.lowered.as_ref()?.grammar)))
            .as_ref()
    }

    /// The names for these spans of `source`, which may be a scanner. `own` are the grammar's places.
    pub(super) fn tokens_named(
        &self,
        own: &Places,
        source: &SourceFile,
        spans: &[Span],
    ) -> Vec<Name> {
        let name = |&span: &Span| {
            let token = self.tokens.get(source.slice(span))?;
            let entity =
                Entity::at(own, Class::Token, self.resolved().symbols.terminals[*token].span);
            Some(Name { span, entity, is_definition: false })
        };
        spans.iter().filter_map(name).collect()
    }
}

pub(super) fn unit(source: &SourceFile) -> Unit {
    let reading = Reading::in_own_language(source);
    let language = reading.language;
    let places = Places::new(reading.source.clone());
    let front_end = FrontEnd::of(reading);
    let resolved = &front_end.resolved;
    let mut code = resolved.spec.code.clone();
    code.extend(resolved.spec.missing.iter().map(|it| it.code));
    let mut operands = Vec::new();
    for definition in &resolved.definitions {
        for alternative in &definition.alternatives {
            code.extend(alternative.actions().map(|(_, action)| action.code));
            add_operands(definition, alternative, &mut operands);
        }
    }
    let mut tokens = HashMap::new();
    for (id, terminal) in
        resolved.symbols.terminals.enumerated().filter(|(id, _)| *id > TermId::UNKNOWN)
    {
        tokens.insert(terminal.name.clone(), id);
        tokens.extend(terminal.text.as_ref().map(|text| (format!("{text:?}"), id)));
    }
    let mut names = names(&places, resolved);
    let links = super::links(&places.source, &resolved.spec.includes);
    let grammar = GrammarUnit { front_end, operands, sets: OnceCell::new(), tokens };
    if language == Language::Rust {
        names.extend(grammar.tokens_named(
            &places,
            &places.source,
            &super::tokens_in(&places.source, &code),
        ));
    }
    Unit { places, language, spec: Spec::Grammar(Box::new(grammar)), names, code, links }
}

fn names(places: &Places, resolved: &Resolved) -> Vec<Name> {
    let source = &places.source;
    let global = |binding| match binding {
        Binding::Symbol(symbol @ Symbol::Term(_)) => {
            Some((Class::Token, resolved.symbols.span(symbol)))
        }
        Binding::Symbol(symbol) => Some((Class::Rule, resolved.symbols.span(symbol))),
        Binding::Template(id) => Some((Class::Rule, resolved.templates[id].name.span)),
        Binding::Local(_) => None,
    };
    // `$expr` is bound to one `expr` in its rule, and must follow when that symbol is renamed.
    let local = |at: Span| {
        let place = resolved.mentions.binary_search_by_key(&at.start, |it| it.span.start);
        let binding = place.map_or(Binding::Local(at), |place| resolved.mentions[place].binding);
        let is_attribute = resolved.spec.attributes.iter().any(|it| it.name == at);
        match binding {
            Binding::Local(origin) => {
                (if is_attribute { Class::Attribute } else { Class::Label }, origin)
            }
            _ => global(binding).unwrap_or((Class::Label, at)),
        }
    };
    let name = |mention: &yaccgen::resolve::Mention| {
        let mut span = mention.span;
        let (class, origin) = match mention.binding {
            Binding::Local(at) => {
                let start = span.start + source.slice(span).rfind(source.slice(at))?;
                span = Span::new(start, start + at.len());
                local(at)
            }
            binding => global(binding)?,
        };
        let entity = Entity::at(places, class, origin);
        Some(Name { span, entity, is_definition: mention.role == Role::Definition })
    };
    resolved.mentions.iter().filter_map(name).collect()
}

fn add_operands(definition: &Definition, alternative: &Alternative, operands: &mut Vec<Operand>) {
    let operand = |span, position: Option<usize>| match position.map(|at| &alternative.elements[at])
    {
        Some(element) => Operand { span, symbol: element.term.span, label: element.label },
        None => Operand { span, symbol: definition.name, label: definition.label },
    };
    for (own, action) in alternative.actions() {
        for reference in &action.references {
            let position = match reference.place {
                Place::Result => own,
                Place::Own(at) => Some(at),
                Place::Below(distance) => match own.and_then(|own| own.checked_sub(distance + 1)) {
                    None => continue,
                    left => left,
                },
            };
            operands.push(operand(reference.span, position));
        }
        for statement in action.statements.iter().flatten() {
            for access in statement.target.iter().chain(&statement.accesses) {
                let end = access.attribute.map_or(access.span.end, |name| name.start - 1);
                operands.push(operand(Span::new(access.span.start, end), access.position));
            }
        }
    }
}
