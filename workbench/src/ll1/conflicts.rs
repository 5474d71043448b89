//! The cells of the prediction table that hold several rules, grouped by rules and cause.

use std::collections::{BTreeMap, HashMap};

use yaccgen::grammar::{NontermId, RuleId, TermId};

use super::Predictor;

/// Cells of one row of the prediction table: each of the tokens predicts all of the rules.
pub struct Ll1Conflict {
    pub nonterminal: NontermId,
    pub tokens: Vec<TermId>,
    /// The parser takes the first of these rules.
    pub rules: Vec<RuleId>,
    pub cause: Ll1Cause,
}

/// Why rules conflict, with the rules that show it. If several causes apply, the earliest variant
/// is reported.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ll1Cause {
    LeftRecursion(RuleId),
    /// Both begin with the same symbol.
    CommonPrefix([RuleId; 2]),
    /// Both can begin with the token.
    FirstFirst([RuleId; 2]),
    /// Both can be empty.
    BothEmpty([RuleId; 2]),
    /// One can begin with the token, and the other can be empty before it.
    FirstFollow([RuleId; 2]),
}

impl Ll1Cause {
    pub fn name(self) -> &'static str {
        match self {
            Self::LeftRecursion(_) => "left recursion",
            Self::CommonPrefix(_) => "common prefix",
            Self::FirstFirst(_) => "FIRST/FIRST clash",
            Self::BothEmpty(_) => "two empty rules",
            Self::FirstFollow(_) => "FIRST/FOLLOW clash",
        }
    }
}

impl Predictor<'_> {
    /// In the order of the nonterminals. The grammar is LL(1) exactly if there are none.
    pub fn conflicts(&self) -> Vec<Ll1Conflict> {
        let mut conflicts = Vec::new();
        for nonterminal in self.nonterminals() {
            let mut groups = BTreeMap::<_, Vec<_>>::new();
            for (token, rules) in self.row(nonterminal) {
                if let [first, second, ..] = rules[..] {
                    let cause = self.cause(token, &rules, [first, second]);
                    groups.entry((cause, rules)).or_default().push(token);
                }
            }
            conflicts.extend(groups.into_iter().map(|((cause, rules), tokens)| Ll1Conflict {
                nonterminal,
                tokens,
                rules,
                cause,
            }));
        }
        conflicts
    }

    /// `leaders` are the cell's first two rules. A cell lists the rules that can begin with the token
    /// before those that can only be empty, so these two tell which kind of clash it is.
    fn cause(&self, token: TermId, rules: &[RuleId], leaders: [RuleId; 2]) -> Ll1Cause {
        if let Some(&rule) = rules.iter().find(|&&it| self.corners.is_recursive(it)) {
            Ll1Cause::LeftRecursion(rule)
        } else if let Some(pair) = self.with_same_start(rules) {
            Ll1Cause::CommonPrefix(pair)
        } else if self.begins_with(leaders[1], token) {
            Ll1Cause::FirstFirst(leaders)
        } else if self.beginnings[leaders[0]].nullable {
            Ll1Cause::BothEmpty(leaders)
        } else {
            Ll1Cause::FirstFollow(leaders)
        }
    }

    fn with_same_start(&self, rules: &[RuleId]) -> Option<[RuleId; 2]> {
        let mut by_start = HashMap::new();
        rules.iter().find_map(|&rule| {
            let earlier = by_start.insert(self.grammar.rules[rule].rhs.first()?, rule)?;
            Some([earlier, rule])
        })
    }
}
