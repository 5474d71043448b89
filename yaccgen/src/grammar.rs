//! The plain grammar: numbered symbols and rules, without types or actions.
//!
//! The field's words as this crate uses them:
//!
//! | word | meaning |
//! |---|---|
//! | terminal | a kind of token |
//! | nonterminal | a name that has rules |
//! | rule | one alternative of a nonterminal |
//! | item | a rule with a dot before the part that is still to be read |
//! | kernel | the items of a state whose dot is not at the start; they identify it in LR(0) |
//! | shift, goto | a transition on a terminal, on a nonterminal |

pub use flm_gencore::yacc::Associativity;
use flm_gencore::{IndexVec, Span, collections::Gather, graph::components, index};

index! {
    /// A terminal.
    pub struct TermId;
    /// A nonterminal.
    pub struct NontermId;
    /// A rule. Users see [`Grammar::rule_number`] instead.
    pub struct RuleId;
}

/// What the end of the input is called, unless the spec names it.
pub(crate) const END_NAME: &str = "$end";

impl TermId {
    /// The end of the input.
    pub const END: Self = Self::new(0);
    /// yacc's `error`.
    pub const ERROR: Self = Self::new(1);
    /// A token that the grammar does not know. No rule has it.
    pub const UNKNOWN: Self = Self::new(2);
}

impl NontermId {
    /// The left side of the rules `$accept : start $end`.
    pub const ACCEPT: Self = Self::new(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    Term(TermId),
    Nonterm(NontermId),
}

impl Symbol {
    /// Whether this is a nonterminal that has the property, such as being nullable.
    pub fn is_among(self, nonterminals: &IndexVec<NontermId, bool>) -> bool {
        matches!(self, Self::Nonterm(nonterminal) if nonterminals[nonterminal])
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub terminals: IndexVec<TermId, Terminal>,
    pub nonterminals: IndexVec<NontermId, Nonterminal>,
    /// First one rule of [`NontermId::ACCEPT`] for each start symbol, then the user's.
    pub rules: IndexVec<RuleId, Rule>,
    /// The useless rules, in order. They keep their ids, but no nonterminal lists them.
    pub useless_rules: Vec<RuleId>,
}

#[derive(Clone, Debug)]
pub struct Terminal {
    /// As the grammar spells it: `NUM`, `'+'`, `"<="`.
    pub name: String,
    /// Whether it is known only by a literal, as `'+'` is, and has no name of its own.
    pub is_literal: bool,
    /// The text of its literal or alias, without quotes.
    pub text: Option<String>,
    /// Whether its alias says what it is, as "end of line" does, and not how it is typed.
    pub is_described: bool,
    pub precedence: Option<Precedence>,
    /// Its first mention.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    pub name: String,
    /// What `%nterm` tells messages to call it.
    pub description: Option<String>,
    pub rules: Vec<RuleId>,
    /// The name before its first rule, or the first use of a synthetic nonterminal.
    pub span: Span,
    pub origin: Origin,
}

/// What a nonterminal stands for in the spec. All but [`Origin::Named`] are synthetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A name that the user gave rules.
    Named,
    /// `$accept`
    Accept,
    /// An action in the middle of a rule.
    MidRuleAction,
    /// `x?`
    Optional,
    /// `x*` or `x+`
    Repetition { may_be_empty: bool },
    /// `separated_list(s, x)` or `separated_nonempty_list(s, x)`
    SeparatedList { may_be_empty: bool },
    /// `(a b | c)`, where it could not be inlined.
    Group,
    /// `pair(a, b)`: a rule with parameters, given its arguments.
    Instance,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub lhs: NontermId,
    pub rhs: Vec<Symbol>,
    /// The operand of `%prec`, or else the last terminal.
    pub precedence_of: Option<TermId>,
    /// The symbols of its alternative, or the use that a synthetic rule was made for.
    pub span: Span,
    pub origin: RuleOrigin,
}

impl Rule {
    /// Whether the user has written the end of the input in it.
    pub(crate) fn has_end(&self) -> bool {
        self.lhs != NontermId::ACCEPT && self.rhs.contains(&Symbol::Term(TermId::END))
    }
}

/// Where a rule comes from. Inlining may make several rules of one alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleOrigin {
    /// An alternative in the spec, which the user can edit and give a `%prec`.
    Written {
        /// The operand of its `%prec`.
        prec: Option<Span>,
        /// Whether a group or an `%inline` rule in it was replaced by one of its alternatives.
        has_inlined: bool,
    },
    /// Lowering made it; the [`Origin`] of its left side says what for.
    Synthetic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: usize,
    pub associativity: Associativity,
    /// The token on its precedence line.
    pub span: Span,
}

impl Grammar {
    /// The rules `$accept : start $end`.
    pub fn accept_rules(&self) -> &[RuleId] {
        &self.nonterminals[NontermId::ACCEPT].rules
    }

    /// The start symbols. The automaton's state `n` starts the `n`th.
    pub fn starts(&self) -> impl Iterator<Item = Symbol> {
        self.accept_rules().iter().map(|&rule| self.rules[rule].rhs[0])
    }

    /// The number that bison gives the rule: the user's count from 1, the useless ones last.
    pub fn rule_number(&self, rule: RuleId) -> usize {
        let place = match self.useless_rules.binary_search(&rule) {
            Ok(earlier) => self.rules.len() - self.useless_rules.len() + earlier,
            Err(earlier) => rule.index() - earlier,
        };
        (place + 1).saturating_sub(self.accept_rules().len())
    }

    /// The rules that are not useless.
    pub fn live_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.enumerated().filter(|(id, _)| self.useless_rules.binary_search(id).is_err())
    }

    /// The rules that were made of the alternative or the mid-rule action that stands at `span`.
    pub(crate) fn rules_written_at(&self, span: Span) -> Vec<RuleId> {
        let is_written =
            |rule: &Rule| rule.origin != RuleOrigin::Synthetic || self.is_action(rule.lhs);
        let rules = self.rules.enumerated();
        rules.filter(|(_, rule)| rule.span == span && is_written(rule)).map(|(id, _)| id).gather()
    }

    pub(crate) fn has_error_rules(&self) -> bool {
        self.live_rules().any(|(_, rule)| rule.rhs.contains(&Symbol::Term(TermId::ERROR)))
    }

    /// Makes all other rules useless.
    pub(crate) fn retain_rules(&mut self, is_useful: impl Fn(&Rule) -> bool) {
        let is_useful: IndexVec<RuleId, bool> = self.rules.iter().map(is_useful).gather();
        self.useless_rules = is_useful.indices().filter(|&id| !is_useful[id]).gather();
        for nonterminal in self.nonterminals.iter_mut() {
            nonterminal.rules.retain(|&id| is_useful[id]);
        }
    }

    pub fn rule_precedence(&self, rule: RuleId) -> Option<Precedence> {
        self.terminals[self.rules[rule].precedence_of?].precedence
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Term(terminal) => &self.terminals[terminal].name,
            Symbol::Nonterm(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// What tables call a symbol: the terminals come first.
    pub(crate) fn symbol_number(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Term(terminal) => terminal.index(),
            Symbol::Nonterm(nonterminal) => self.terminals.len() + nonterminal.index(),
        }
    }

    /// Whether the nonterminal stands for an action in the middle of a rule.
    pub(crate) fn is_action(&self, nonterminal: NontermId) -> bool {
        self.nonterminals[nonterminal].origin == Origin::MidRuleAction
    }

    /// `lhs: a b`, or with a dot `lhs: a • b`.
    pub fn show_rule(&self, rule: RuleId, dot: Option<usize>) -> String {
        let Rule { lhs, rhs, .. } = &self.rules[rule];
        let mut words: Vec<&str> = rhs.iter().map(|&symbol| self.name(symbol)).gather();
        match dot {
            Some(dot) => words.insert(dot, "•"),
            None if words.is_empty() => words.push("%empty"),
            None => {}
        }
        format!("{}: {}", self.nonterminals[*lhs].name, words.join(" "))
    }

    /// Which nonterminals derive the empty string.
    pub fn nullable(&self) -> IndexVec<NontermId, bool> {
        self.deriving(|_| false)
    }

    /// Which nonterminals derive any sentence at all.
    pub fn productive(&self) -> IndexVec<NontermId, bool> {
        self.deriving(|_| true)
    }

    /// The groups of nonterminals that derive themselves, with only `allowed` terminals around them.
    pub(crate) fn cycles(&self, allowed: impl Fn(TermId) -> bool) -> Vec<Vec<NontermId>> {
        let is_passable = self.deriving(&allowed);
        let stays = |symbol: &&Symbol| match **symbol {
            Symbol::Term(terminal) => !allowed(terminal),
            Symbol::Nonterm(nonterminal) => !is_passable[nonterminal],
        };
        let mut becomes = vec![Vec::new(); self.nonterminals.len()];
        for (_, rule) in self.live_rules() {
            let mut staying = rule.rhs.iter().filter(stays);
            let candidates = match (staying.next(), staying.next()) {
                (None, _) => rule.rhs.as_slice(),
                (Some(only), None) => std::slice::from_ref(only),
                (Some(_), Some(_)) => continue,
            };
            for &symbol in candidates {
                if let Symbol::Nonterm(inner) = symbol {
                    becomes[rule.lhs.index()].push(inner.index());
                }
            }
        }
        components(&becomes)
            .into_iter()
            .filter(|group| group.len() > 1 || becomes[group[0]].contains(&group[0]))
            .map(|group| group.into_iter().map(NontermId::new).gather())
            .gather()
    }

    /// Which nonterminals derive a string of `allowed` terminals.
    pub(crate) fn deriving(&self, allowed: impl Fn(TermId) -> bool) -> IndexVec<NontermId, bool> {
        self.deriving_by(allowed).iter().map(Option::is_some).gather()
    }

    /// The rule with which each of them can begin to, such that following these rules ends. In
    /// linear time: each rule counts down the symbols it is still waiting for.
    pub(crate) fn deriving_by(
        &self,
        allowed: impl Fn(TermId) -> bool,
    ) -> IndexVec<NontermId, Option<RuleId>> {
        let mut waiting: IndexVec<RuleId, usize> = IndexVec::filled(0, self.rules.len());
        let mut uses: IndexVec<NontermId, Vec<RuleId>> =
            IndexVec::filled(Vec::new(), self.nonterminals.len());
        for (id, rule) in self.rules.enumerated() {
            for &symbol in &rule.rhs {
                match symbol {
                    Symbol::Term(terminal) if allowed(terminal) => continue,
                    Symbol::Term(_) => {}
                    Symbol::Nonterm(nonterminal) => uses[nonterminal].push(id),
                }
                waiting[id] += 1;
            }
        }
        let mut derives = IndexVec::filled(None, self.nonterminals.len());
        let mut ready: Vec<RuleId> = waiting.indices().filter(|&rule| waiting[rule] == 0).gather();
        while let Some(rule) = ready.pop() {
            let lhs = self.rules[rule].lhs;
            if derives[lhs].is_none() {
                derives[lhs] = Some(rule);
                for &user in &uses[lhs] {
                    waiting[user] -= 1;
                    if waiting[user] == 0 {
                        ready.push(user);
                    }
                }
            }
        }
        derives
    }
}
