//! Makes plain rules of mid-rule actions, repetitions, groups and rules with parameters.
//!
//! What is written alike becomes one nonterminal, named as it was written. Its rules follow the
//! user's own, which so keep bison's numbers.

use std::collections::{HashMap, HashSet, VecDeque};

use flm_gencore::{Diagnostic, Diagnostics, SourceFile, Span};

use super::{
    made_up::Shape,
    references::{self, Kind, Target},
    symbols::Symbols,
    templates::Template,
};
use crate::{
    grammar::{NontermId, Nonterminal, Origin, Rule, RuleOrigin, Symbol, TermId},
    semantics::Value,
    spec::{Alternative, Definition, Name, Spec, Term, TermKind},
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

pub(super) struct Written<'a> {
    pub definition: &'a Definition,
    pub alternative: &'a Alternative,
    pub arguments: Arguments<'a>,
    /// The position of the mid-rule action that this rule is made for.
    pub mid_rule: Option<usize>,
}

/// The symbol that each parameter stands for.
pub(super) type Arguments<'a> = Vec<(&'a str, Symbol)>;

/// Where a nonterminal that was made up has its type from.
pub(super) enum TypeSource<'a> {
    Written(Span, Arguments<'a>),
    Optional(Symbol),
    List(Symbol),
    Group(Vec<Vec<Symbol>>),
}

#[derive(Default)]
pub(super) struct Expansion<'a> {
    pub productions: Vec<Production<'a>>,
    pub origins: Vec<(NontermId, TypeSource<'a>)>,
    /// The `%inline` rules, the groups and the uses of `separated_list`.
    pub inline: HashSet<NontermId>,
}

pub(super) struct Expander<'a, 'b> {
    pub source: &'a SourceFile,
    pub spec: &'a Spec,
    pub symbols: &'b mut Symbols,
    pub diagnostics: &'b mut Diagnostics,
    pub templates: Vec<Template<'a>>,
    pub made: HashMap<Shape, NontermId>,
    /// The nonterminals that were made up and have no rules yet.
    pub pending: VecDeque<(NontermId, Shape)>,
    pub expansion: Expansion<'a>,
    mid_rules: usize,
}

pub(super) fn expand<'a>(
    source: &'a SourceFile,
    spec: &'a Spec,
    symbols: &mut Symbols,
    diagnostics: &mut Diagnostics,
) -> Expansion<'a> {
    let mut expander = Expander {
        source,
        spec,
        templates: Template::gather(spec, symbols, diagnostics),
        symbols,
        diagnostics,
        made: HashMap::new(),
        pending: VecDeque::new(),
        expansion: Expansion::default(),
        mid_rules: 0,
    };
    let plain = spec.definitions.iter().filter(|definition| definition.parameters.is_empty());
    expander.accept_rules(plain.clone().min_by_key(|definition| definition.is_inline));
    for definition in plain {
        // A token with rules was reported with the declarations.
        if let Ok(lhs) = expander.symbols.nonterminal(&definition.name) {
            expander.definition(lhs, definition, &Vec::new());
        }
    }
    expander.define_pending();
    expander.expansion
}

impl<'a> Expander<'a, '_> {
    fn accept_rules(&mut self, first: Option<&Definition>) {
        let starts = match (&self.spec.starts[..], first) {
            (_, None) => {
                let error = Diagnostic::error("the grammar has no rules");
                return self.diagnostics.push(error.at(self.spec.separator, "they go after this"));
            }
            ([], Some(first)) => std::slice::from_ref(&first.name),
            (starts, _) => starts,
        };
        let mut seen = HashSet::new();
        for name in starts {
            let start = self.refuse_template(name).and_then(|()| self.symbols.nonterminal(name));
            let Some(start) = self.diagnostics.report(start) else {
                continue;
            };
            if seen.insert(start) {
                let rhs = vec![Symbol::Nonterm(start), Symbol::Term(TermId::END)];
                let accept =
                    self.add(NontermId::ACCEPT, rhs, name.span, Meaning::Built(Value::Unit));
                (accept.fixed, accept.rule.precedence_of) = (1, None);
            } else {
                let message = format!("`{}` is a start symbol already", name.spelling);
                self.diagnostics.push(Diagnostic::warning(message).at(name.span, ""));
            }
        }
    }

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
        let precedence_of = last_terminal.filter(|_| !self.spec.no_default_precedence);
        let origin = match &meaning {
            Meaning::Written(Written { alternative, mid_rule: None, .. }) => {
                RuleOrigin::Written { prec: alternative.precedence.as_ref().map(|name| name.span) }
            }
            _ => RuleOrigin::Synthetic,
        };
        let rule = Rule { lhs, rhs, precedence_of, span, origin };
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
        let new =
            self.symbols.nonterminals.push(Nonterminal { name, rules: Vec::new(), span, origin });
        self.expansion.origins.extend(type_source.map(|source| (new, source)));
        new
    }

    pub fn definition(
        &mut self,
        lhs: NontermId,
        definition: &'a Definition,
        arguments: &Arguments<'a>,
    ) {
        if definition.is_inline {
            self.expansion.inline.insert(lhs);
        }
        for alternative in &definition.alternatives {
            let written = |mid_rule| Written {
                definition,
                alternative,
                arguments: arguments.clone(),
                mid_rule,
            };
            let (mut rhs, mut fixed, mut used) = (Vec::new(), 0, None);
            for (at, element) in alternative.elements.iter().enumerate() {
                if let TermKind::Action { code, ty } = element.term.kind {
                    let used = used.get_or_insert_with(|| self.used_positions(&written(None)));
                    rhs.push(self.mid_rule(written(Some(at)), code, ty, used.contains(&at)));
                    fixed = at;
                } else {
                    let symbol = self.term(&element.term, arguments);
                    rhs.extend(self.diagnostics.report(symbol));
                }
            }
            let prec = alternative.precedence.as_ref().map(|name| self.prec(name, arguments));
            let production = self.add(lhs, rhs, alternative.span, Meaning::Written(written(None)));
            production.fixed = fixed;
            if let Some(token) = prec {
                (production.has_prec, production.rule.precedence_of) = (true, token);
            }
        }
    }

    fn prec(&mut self, name: &Name, arguments: &Arguments) -> Option<TermId> {
        match self.argument(name, arguments) {
            Some(Symbol::Term(terminal)) => Some(terminal),
            Some(rule) => {
                let label = format!("this is the rule `{}`", self.symbols.name(rule));
                self.diagnostics
                    .push(Diagnostic::error("`%prec` takes a token").at(name.span, label));
                None
            }
            None => self.symbols.precedence_token(name, self.diagnostics),
        }
    }

    /// The positions whose values the actions of an alternative mention.
    fn used_positions(&self, written: &Written) -> HashSet<usize> {
        let elements = &written.alternative.elements;
        let mid_rules =
            elements.iter().enumerate().filter_map(|(at, element)| match element.term.kind {
                TermKind::Action { code, .. } => Some((Some(at), code)),
                _ => None,
            });
        let mut used = HashSet::new();
        for (own, code) in mid_rules.chain(written.alternative.action.map(|code| (None, code))) {
            let found = references::find(self.source.slice(code));
            let values = found.iter().filter(|reference| reference.kind == Kind::Value);
            used.extend(values.filter_map(|reference| match reference.target {
                Target::Result => own,
                Target::Number(number) => usize::try_from(number).ok()?.checked_sub(1),
                Target::Name(name) => {
                    elements.iter().position(|element| element.label.as_deref() == Some(name))
                }
            }));
        }
        used
    }

    /// As in bison, its rule comes before the one it stands in, and its name is `@n` if its value is
    /// mentioned and `$@n` if not.
    fn mid_rule(
        &mut self,
        written: Written<'a>,
        code: Span,
        ty: Option<Span>,
        is_used: bool,
    ) -> Symbol {
        let ty = ty.or_else(|| {
            let found = references::find(self.source.slice(code));
            let mut results = found.iter().filter(|reference| reference.target == Target::Result);
            let tag = results.find_map(|reference| reference.ty)?;
            Some(Span::new(code.start + tag.start, code.start + tag.end))
        });
        self.mid_rules += 1;
        let name = format!("{}@{}", if is_used { "" } else { "$" }, self.mid_rules);
        let origin = ty.map(|ty| TypeSource::Written(ty, written.arguments.clone()));
        let lhs = self.nonterminal(name, code, Origin::MidRuleAction, origin);
        self.add(lhs, Vec::new(), code, Meaning::Written(written));
        Symbol::Nonterm(lhs)
    }

    pub fn argument(&self, name: &Name, arguments: &Arguments) -> Option<Symbol> {
        let written = self.source.slice(name.span);
        arguments.iter().find(|(parameter, _)| *parameter == written).map(|&(_, symbol)| symbol)
    }

    fn term(&mut self, term: &Term, arguments: &Arguments) -> Result<Symbol, Diagnostic> {
        let shape = match &term.kind {
            TermKind::Symbol(name) => {
                return match self.argument(name, arguments) {
                    Some(symbol) => Ok(symbol),
                    None => self.refuse_template(name).and_then(|()| self.symbols.resolve(name)),
                };
            }
            TermKind::Apply(name, terms) => {
                let given = self.terms(terms, arguments)?;
                self.application(name, given, arguments)?
            }
            TermKind::Repeat(item, repetition) => {
                Shape::Repeat(self.term(item, arguments)?, *repetition)
            }
            TermKind::Group(choices) => {
                let choices = choices.iter().map(|choice| self.terms(choice, arguments));
                Shape::Group(choices.collect::<Result<_, _>>()?)
            }
            TermKind::Action { .. } => unreachable!("an action stands directly in its rule"),
        };
        self.made_up(shape, term.span)
    }

    fn terms(&mut self, terms: &[Term], arguments: &Arguments) -> Result<Vec<Symbol>, Diagnostic> {
        terms.iter().map(|term| self.term(term, arguments)).collect()
    }
}
