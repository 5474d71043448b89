//! The markers with which an L-attributed grammar could be evaluated during LR parsing.
//!
//! A marker is a nonterminal with one empty rule. It stands before a symbol, and its value is the
//! record of what that symbol inherits. So each rule finds its own record just below its first symbol.

use flm_gencore::IndexVec;
use yaccgen::{
    attributes::{AttributeGrammar, AttributedRule, Equation, Occurrence, SlotId, SymbolId},
    grammar::{Grammar, NontermId, Nonterminal, Origin, Rule, RuleId, RuleOrigin, Symbol},
    tree::Count,
};

use super::Counterparts;

/// The plain grammar with its markers.
pub struct Marked {
    pub grammar: Grammar,
    pub markers: Vec<Marker>,
}

pub struct Marker {
    pub nonterminal: NontermId,
    /// The rule that it stands in.
    pub rule: RuleId,
    /// As the equations spell them. Within a repetition a marker only passes a record on, and has none.
    pub computes: Vec<String>,
}

struct Placer<'a> {
    grammar: &'a Grammar,
    model: &'a AttributeGrammar,
    counterparts: Counterparts,
}

pub fn insert(grammar: &Grammar, model: &AttributeGrammar) -> Marked {
    let placer = Placer { grammar, model, counterparts: Counterparts::new(grammar, model) };
    let heirs = placer.heirs();
    let prefix = unused_prefix(grammar);
    let mut marked = Marked { grammar: grammar.clone(), markers: Vec::new() };
    for (id, rule) in grammar.live_rules() {
        let mut rhs = Vec::new();
        for (at, &symbol) in rule.rhs.iter().enumerate() {
            if let Symbol::Nonterm(inner) = symbol
                && !heirs[inner].is_empty()
                && let Some(computes) = placer.marker_before(id, at, &heirs[inner])
            {
                let name = format!("{prefix}{}", marked.markers.len() + 1);
                rhs.push(Symbol::Nonterm(marked.add(name, id, computes)));
            }
            rhs.push(symbol);
        }
        marked.grammar.rules[id].rhs = rhs;
    }
    marked
}

/// `M`, with as many underscores as it takes for no symbol to be called that and a number.
fn unused_prefix(grammar: &Grammar) -> String {
    let tokens = grammar.terminals.iter().map(|it| &it.name);
    let names = tokens.chain(grammar.nonterminals.iter().map(|it| &it.name));
    let stems = Vec::from_iter(names.filter_map(|name| {
        Some(name.trim_end_matches(|it: char| it.is_ascii_digit())).filter(|stem| stem != name)
    }));
    let mut prefix = "M".to_owned();
    while stems.contains(&prefix.as_str()) {
        prefix.push('_');
    }
    prefix
}

impl Marked {
    fn add(&mut self, name: String, rule: RuleId, computes: Vec<String>) -> NontermId {
        let Grammar { nonterminals, rules, .. } = &mut self.grammar;
        let span = rules[rule].span;
        let lhs = nonterminals.next_index();
        let origin = RuleOrigin::Synthetic;
        let empty = rules.push(Rule { lhs, rhs: Vec::new(), precedence_of: None, span, origin });
        let origin = Origin::MidRuleAction;
        nonterminals.push(Nonterminal {
            name,
            description: None,
            rules: vec![empty],
            span,
            origin,
        });
        self.markers.push(Marker { nonterminal: lhs, rule, computes });
        lhs
    }
}

impl Placer<'_> {
    /// For each nonterminal, the symbols that take its record: itself if it inherits, and for a
    /// repetition or a group those within it that do.
    fn heirs(&self) -> IndexVec<NontermId, Vec<SymbolId>> {
        let inherits = |&symbol: &SymbolId| {
            self.model.symbols[symbol].attributes.iter().any(|&it| self.model.is_inherited(it))
        };
        let symbols = &self.counterparts.symbols;
        let mut heirs: IndexVec<NontermId, Vec<_>> =
            symbols.iter().map(|it| Vec::from_iter(it.filter(inherits))).collect();
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (_, rule) in self.grammar.live_rules().filter(|(_, it)| symbols[it.lhs].is_none()) {
                for &symbol in &rule.rhs {
                    let Symbol::Nonterm(inner) = symbol else { continue };
                    let mut new = heirs[inner].clone();
                    new.retain(|it| !heirs[rule.lhs].contains(it));
                    has_grown |= !new.is_empty();
                    heirs[rule.lhs].append(&mut new);
                }
            }
        }
        heirs
    }

    /// What the marker before a rule's symbol computes, unless it would only copy the record below it.
    fn marker_before(&self, id: RuleId, at: usize, heirs: &[SymbolId]) -> Option<Vec<String>> {
        let Some(written) = self.counterparts.rules[id].map(|it| &self.model.rules[it]) else {
            return (at > 0).then(Vec::new);
        };
        let plain = &self.grammar.rules[id];
        // Inlining moves symbols from their positions, so any slot of the symbol may be the one.
        let has_moved = matches!(plain.origin, RuleOrigin::Written { has_inlined: true, .. });
        let is_here = |equation: &&Equation| {
            let slot = &written.slots[equation.target.slot];
            heirs.contains(&slot.symbol) && slot.position.is_some_and(|it| has_moved || it == at)
        };
        let is_below = |source: SlotId, target: SlotId| {
            let slot = &written.slots[source];
            match plain.rhs[..at].last() {
                None => source == SlotId::LEFT,
                Some(Symbol::Term(_)) => false,
                Some(&Symbol::Nonterm(before)) => {
                    self.counterparts.symbols[before] == Some(slot.symbol)
                        && slot.children.count == Count::One
                        && slot.position.map(|it| it + 1) == written.slots[target].position
                }
            }
        };
        let equations = Vec::from_iter(written.equations.iter().filter(is_here));
        let only_copies = equations.iter().all(|it| match (it.function, &it.reads[..]) {
            (None, &[read]) => {
                !self.model.is_defined(read)
                    && is_below(read.slot, it.target.slot)
                    && self.is_same_field(written, read, it.target)
            }
            _ => false,
        });
        let targets = equations.iter().map(|it| self.model.show(written, it.target));
        (!only_copies).then(|| targets.collect())
    }

    /// Whether one record can stand for the other: the field has one name in both, or is all they hold.
    fn is_same_field(&self, rule: &AttributedRule, one: Occurrence, other: Occurrence) -> bool {
        let attributes = &self.model.attributes;
        let is_alone = |it: Occurrence| {
            let all = self.model.attributes_at(rule, it.slot).iter();
            all.filter(|&&a| attributes[a].direction == attributes[it.attribute].direction).count()
                == 1
        };
        attributes[one.attribute].name == attributes[other.attribute].name
            || (is_alone(one) && is_alone(other))
    }
}
