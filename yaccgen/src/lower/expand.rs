//! Makes plain rules of mid-rule actions, repetitions, groups and rules with parameters.
//!
//! What is written alike becomes one nonterminal, named as it was written. Its rules follow the
//! user's own, so the user's rules keep bison's numbers.

use std::collections::VecDeque;

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile, Span,
    collections::{Collection, Gather, Map, Set},
};

use super::synthetic::Shape;
use crate::{
    grammar::{NontermId, Nonterminal, Origin, Rule, RuleOrigin, Symbol, TermId},
    resolve::{
        Alternative, Definition, Head, Place, Resolved, RuleAction, Soundness, Symbols, TemplateId,
        Term, TermKind,
    },
    semantics::Value,
};

/// A rule before inlining.
pub(super) struct Production<'a> {
    pub rule: Rule,
    pub has_prec: bool,
    /// How many symbols must be reduced before its last mid-rule action, and so are not inlined.
    pub fixed: usize,
    pub meaning: Meaning<'a>,
}

pub(super) enum Meaning<'a> {
    Written(Written<'a>),
    Built(Value),
    /// `None` or the empty list.
    Absent,
    /// The tuple of the values that its symbols have.
    Tuple,
}

/// An alternative of the spec, or a mid-rule action.
pub(super) struct Written<'a> {
    pub action: Option<&'a RuleAction>,
    pub arguments: Arguments<'a>,
    /// A mid-rule action has none.
    pub alternative: Option<&'a Alternative>,
}

impl Written<'_> {
    pub fn looks_beneath(&self) -> bool {
        let mut references = self.action.iter().flat_map(|action| &action.references);
        references.any(|reference| matches!(reference.place, Place::Below(_)))
    }
}

/// Each parameter's name, and the symbol that it stands for.
pub(super) type Arguments<'a> = Vec<(&'a str, Symbol)>;

/// Where a synthetic nonterminal has its type from.
pub(super) enum TypeSource<'a> {
    Written(Span, Arguments<'a>),
    Optional(Symbol),
    List(Symbol),
    Group(Vec<Vec<Symbol>>),
}

pub(super) struct Expansion<'a> {
    /// With the synthetic nonterminals.
    pub symbols: Symbols,
    pub productions: Vec<Production<'a>>,
    pub type_sources: Vec<(NontermId, TypeSource<'a>)>,
    /// The `%inline` rules, the groups and the uses of `separated_list`.
    pub inline: Set<NontermId>,
    /// What each repetition, group and use of a rule with parameters is made of.
    pub shapes: Map<NontermId, Shape>,
    /// Whether no rule was left out because of an error.
    pub is_whole: bool,
}

impl Expansion<'_> {
    /// The rule with parameters that the nonterminal is a use of.
    pub fn template_of(&self, id: NontermId) -> Option<TemplateId> {
        match self.shapes.get(&id) {
            Some(&Shape::Instance(template, _)) => Some(template),
            _ => None,
        }
    }
}

pub(super) struct Expander<'a> {
    pub source: &'a SourceFile,
    pub resolved: &'a Resolved,
    pub made: Map<Shape, NontermId>,
    /// The synthetic nonterminals that have no rules yet.
    pub pending: VecDeque<(NontermId, Shape)>,
    pub expansion: Expansion<'a>,
    mid_rules: usize,
}

pub(super) fn expand<'a>(
    source: &'a SourceFile,
    resolved: &'a Resolved,
    diagnostics: &mut Diagnostics,
) -> Expansion<'a> {
    let expansion = Expansion {
        symbols: resolved.symbols.clone(),
        productions: Vec::new(),
        type_sources: Vec::new(),
        inline: Set::new(),
        shapes: Map::new(),
        is_whole: resolved.is_whole,
    };
    let mut expander = Expander {
        source,
        resolved,
        made: Map::new(),
        pending: VecDeque::new(),
        expansion,
        mid_rules: 0,
    };
    // Expanding stops at its first error, which every further use of the same rule would repeat.
    if diagnostics.report(expander.all_rules()).is_none() {
        expander.expansion.is_whole = false;
    }
    expander.expansion
}

impl<'a> Expander<'a> {
    fn all_rules(&mut self) -> Result<(), Diagnostic> {
        for &(start, span) in &self.resolved.starts {
            let rhs = vec![Symbol::Nonterm(start), Symbol::Term(TermId::END)];
            let accept = self.add(NontermId::ACCEPT, rhs, span, Meaning::Built(Value::Unit));
            accept.fixed = 1;
            accept.rule.precedence_of = None;
        }
        for definition in &self.resolved.definitions {
            if let Head::Plain(lhs) = definition.head {
                self.definition(lhs, definition, &Vec::new())?;
            }
        }
        while let Some((lhs, shape)) = self.pending.pop_front() {
            self.define(lhs, shape)?;
        }
        Ok(())
    }

    /// Adds a rule, as a synthetic one with the precedence of its last token.
    pub fn add(
        &mut self,
        lhs: NontermId,
        rhs: Vec<Symbol>,
        span: Span,
        meaning: Meaning<'a>,
    ) -> &mut Production<'a> {
        let last_terminal = rhs.iter().rev().find_map(|&symbol| match symbol {
            Symbol::Term(terminal) => Some(terminal),
            Symbol::Nonterm(_) => None,
        });
        let precedence_of = last_terminal.filter(|_| !self.resolved.spec.no_default_precedence);
        let rule = Rule { lhs, rhs, precedence_of, span, origin: RuleOrigin::Synthetic };
        let productions = &mut self.expansion.productions;
        productions.push(Production { rule, has_prec: false, fixed: 0, meaning });
        productions.last_mut().expect("it was just pushed")
    }

    pub fn nonterminal(
        &mut self,
        name: String,
        span: Span,
        origin: Origin,
        type_source: Option<TypeSource<'a>>,
    ) -> NontermId {
        let nonterminal = Nonterminal { name, description: None, rules: Vec::new(), span, origin };
        let new = self.expansion.symbols.nonterminals.push(nonterminal);
        self.expansion.type_sources.add_all(type_source.map(|source| (new, source)));
        new
    }

    pub fn definition(
        &mut self,
        lhs: NontermId,
        definition: &'a Definition,
        arguments: &Arguments<'a>,
    ) -> Result<(), Diagnostic> {
        if definition.is_inline {
            self.expansion.inline.insert(lhs);
        }
        for alternative in &definition.alternatives {
            if alternative.soundness == Soundness::Sound {
                self.alternative(lhs, alternative, arguments)?;
            }
        }
        Ok(())
    }

    fn alternative(
        &mut self,
        lhs: NontermId,
        alternative: &'a Alternative,
        arguments: &Arguments<'a>,
    ) -> Result<(), Diagnostic> {
        let mut rhs = Vec::new();
        let mut fixed = 0;
        let mut mentioned: Option<Set<usize>> = None;
        for (at, element) in alternative.elements.iter().enumerate() {
            if let TermKind::Action { action, ty } = &element.term.kind {
                let mentioned =
                    mentioned.get_or_insert_with(|| alternative.mentioned_values().gather());
                rhs.push(self.mid_rule(action, *ty, arguments, mentioned.contains(&at)));
                fixed = at;
            } else {
                rhs.push(self.term(&element.term, arguments)?);
            }
        }
        let prec = alternative.precedence.as_ref();
        let token = prec.map(|operand| self.prec(operand, arguments)).transpose()?;
        let written = Written {
            action: alternative.action.as_ref(),
            arguments: arguments.clone(),
            alternative: Some(alternative),
        };
        let production = self.add(lhs, rhs, alternative.span, Meaning::Written(written));
        production.fixed = fixed;
        production.has_prec = token.is_some();
        production.rule.precedence_of = token.or(production.rule.precedence_of);
        production.rule.origin =
            RuleOrigin::Written { prec: prec.map(|operand| operand.span), has_inlined: false };
        Ok(())
    }

    fn prec(&mut self, operand: &Term, arguments: &Arguments) -> Result<TermId, Diagnostic> {
        match self.term(operand, arguments)? {
            Symbol::Term(terminal) => Ok(terminal),
            rule => {
                let label = format!("this is the rule `{}`", self.expansion.symbols.name(rule));
                Err(Diagnostic::error("`%prec` takes a token").at(operand.span, label))
            }
        }
    }

    /// As in bison, its rule comes before the one it stands in, and its name is `@n` if its value is
    /// mentioned and `$@n` if not.
    fn mid_rule(
        &mut self,
        action: &'a RuleAction,
        ty: Option<Span>,
        arguments: &Arguments<'a>,
        is_mentioned: bool,
    ) -> Symbol {
        self.mid_rules += 1;
        let name = format!("{}@{}", if is_mentioned { "" } else { "$" }, self.mid_rules);
        let type_source = ty.map(|ty| TypeSource::Written(ty, arguments.clone()));
        let lhs = self.nonterminal(name, action.code, Origin::MidRuleAction, type_source);
        let written =
            Written { action: Some(action), arguments: arguments.clone(), alternative: None };
        self.add(lhs, Vec::new(), action.code, Meaning::Written(written));
        Symbol::Nonterm(lhs)
    }

    fn term(&mut self, term: &Term, arguments: &Arguments) -> Result<Symbol, Diagnostic> {
        let shape = match &term.kind {
            TermKind::Symbol(symbol) => return Ok(*symbol),
            TermKind::Parameter(place) => return Ok(arguments[*place].1),
            TermKind::Instance(template, terms) => {
                Shape::Instance(*template, self.terms(terms, arguments)?)
            }
            TermKind::SeparatedList { separator, item, kind } => Shape::Separated {
                separator: self.term(separator, arguments)?,
                item: self.term(item, arguments)?,
                kind: *kind,
            },
            TermKind::Repeat(item, repetition) => {
                Shape::Repeat(self.term(item, arguments)?, *repetition)
            }
            TermKind::Group(choices) => {
                let choices = choices.iter().map(|choice| self.terms(choice, arguments));
                Shape::Group(choices.collect::<Result<_, _>>()?)
            }
            TermKind::Action { .. } => unreachable!("an action stands directly in its rule"),
            TermKind::Unbound => unreachable!("only sound alternatives are expanded"),
        };
        self.synthetic(shape, term.span)
    }

    fn terms(&mut self, terms: &[Term], arguments: &Arguments) -> Result<Vec<Symbol>, Diagnostic> {
        terms.iter().map(|term| self.term(term, arguments)).collect::<Result<_, _>>()
    }
}
