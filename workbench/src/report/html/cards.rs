//! The cards of the page's Rules section: one for each name that the user gave rules.
//!
//! A synthetic nonterminal has no card, but states and conflicts link to it and to its rules. So it
//! is listed on the card that it was made for: `expr?` where that is first used, `pair(a, b)` under
//! `pair`, and `$accept` under the first start symbol.

use std::collections::{BTreeSet, HashMap};

use flm_gencore::{IndexVec, Span, index};
use serde::Serialize;
use yaccgen::{
    grammar::{Origin, Symbol},
    resolve::{Binding, Definition, DefinitionId, Head, Role},
};

use super::{
    encoder::{Encoder, SymbolIndex},
    figure::{Figure, TermReader},
};
use crate::subject::Subject;

index! {
    /// A card. They are in the order of the file.
    pub struct CardId;
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Card<'a> {
    name: &'a str,
    /// The name with its parameters.
    title: String,
    line: usize,
    is_inline: bool,
    has_parameters: bool,
    /// The nonterminal of this name, unless it was inlined, has parameters or is useless.
    symbol: Option<SymbolIndex>,
    synthetic: Vec<SymbolIndex>,
    /// The cards whose rules, as written, use this name.
    users: BTreeSet<usize>,
    #[serde(skip)]
    alternatives: Vec<Vec<Figure>>,
}

struct CardBuilder<'a> {
    subject: &'a Subject,
    cards: IndexVec<CardId, Card<'a>>,
    by_name: HashMap<&'a str, CardId>,
    by_definition: IndexVec<DefinitionId, CardId>,
}

pub fn all<'a>(subject: &'a Subject, encoder: &Encoder) -> Vec<Card<'a>> {
    let mut builder = CardBuilder {
        subject,
        cards: IndexVec::new(),
        by_name: HashMap::new(),
        by_definition: IndexVec::new(),
    };
    for definition in subject.resolved().definitions.iter() {
        builder.add_definition(definition);
    }
    builder.add_nonterminals(encoder);
    builder.add_users();
    builder.cards.into_iter().collect()
}

impl Card<'_> {
    pub fn figure(&self) -> Figure {
        let itself = Figure::Reference { name: self.name.to_owned(), label: self.title.clone() };
        Figure::of_rules(&itself, self.alternatives.clone())
    }
}

impl<'a> CardBuilder<'a> {
    /// Several definitions of one name share a card.
    fn add_definition(&mut self, definition: &'a Definition) {
        let source = &self.subject.source;
        let name = source.slice(definition.name);
        let id = *self.by_name.entry(name).or_insert_with(|| {
            let has_parameters = matches!(definition.head, Head::Template(_));
            let parameters =
                Vec::from_iter(definition.parameters.iter().map(|&it| source.slice(it)));
            self.cards.push(Card {
                name,
                title: if has_parameters {
                    format!("{name}({})", parameters.join(", "))
                } else {
                    name.to_owned()
                },
                line: source.position(definition.name.start).line,
                is_inline: false,
                has_parameters,
                symbol: None,
                synthetic: Vec::new(),
                users: BTreeSet::new(),
                alternatives: Vec::new(),
            })
        });
        let reader = TermReader { source, resolved: self.subject.resolved(), definition };
        self.cards[id].alternatives.extend(reader.alternatives());
        self.cards[id].is_inline |= definition.is_inline;
        self.by_definition.push(id);
    }

    fn add_nonterminals(&mut self, encoder: &Encoder) {
        let grammar = self.subject.grammar();
        let first_start = grammar.starts().next().expect("a grammar has a start symbol");
        for (id, nonterminal) in grammar.nonterminals.enumerated() {
            let Some(&first_rule) = nonterminal.rules.first() else { continue };
            let home = match nonterminal.origin {
                Origin::Named => self.by_name[nonterminal.name.as_str()],
                Origin::Accept => self.by_name[grammar.name(first_start)],
                Origin::Instance => self.card_around(grammar.rules[first_rule].span),
                _ => self.card_around(nonterminal.span),
            };
            let symbol = encoder.symbol_of(Symbol::Nonterm(id));
            match nonterminal.origin {
                Origin::Named => self.cards[home].symbol = Some(symbol),
                _ => self.cards[home].synthetic.push(symbol),
            }
        }
    }

    fn add_users(&mut self) {
        let resolved = self.subject.resolved();
        for mention in resolved.mentions.iter().filter(|it| it.role == Role::Use) {
            if matches!(mention.binding, Binding::Symbol(Symbol::Term(_)) | Binding::Local(_)) {
                continue;
            }
            let used = self.by_name.get(self.subject.source.slice(mention.span));
            if let (Some(&used), Some(user)) = (used, self.definition_around(mention.span)) {
                self.cards[used].users.insert(self.by_definition[user].index());
            }
        }
    }

    fn card_around(&self, span: Span) -> CardId {
        self.definition_around(span).map_or(CardId::new(0), |id| self.by_definition[id])
    }

    /// `None` for a place in a declaration.
    fn definition_around(&self, span: Span) -> Option<DefinitionId> {
        let definitions = &self.subject.resolved().spec.definitions;
        let place = definitions.partition_point(|it| it.span.start <= span.start).checked_sub(1)?;
        (span.start <= definitions[place].span.end).then(|| DefinitionId::new(place))
    }
}
