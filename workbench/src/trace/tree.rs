//! The parse tree, rebuilt from the rules of a run. Nothing recurses, and no line grows with depth.

use std::{fmt, ops::Range};

use yaccgen::grammar::{Grammar, RuleId, Symbol};

/// After this many levels the indentation starts again at the left, behind a count such as `[+32]`.
const MAX_INDENT: usize = 32;

/// The order in which a parser uses the rules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RuleOrder {
    /// As a top-down parser predicts them.
    Leftmost,
    /// As a bottom-up parser reduces them.
    RightmostReversed,
}

pub struct Tree<'a> {
    pub grammar: &'a Grammar,
    /// The root comes first, and siblings are next to each other.
    nodes: Vec<TreeNode>,
}

struct TreeNode {
    symbol: Symbol,
    /// The rule of a nonterminal, and where its children begin.
    expansion: Option<(RuleId, usize)>,
}

impl<'a> Tree<'a> {
    /// `rules` are those of an accepted input, in order of use.
    pub fn new(grammar: &'a Grammar, rules: &[RuleId], order: RuleOrder) -> Self {
        let is_leftmost = order == RuleOrder::Leftmost;
        let mut derivation = rules.to_vec();
        if !is_leftmost {
            derivation.reverse();
        }
        let leaf = |symbol| TreeNode { symbol, expansion: None };
        let mut nodes = vec![leaf(Symbol::Nonterm(grammar.rules[derivation[0]].lhs))];
        let mut unexpanded = vec![0];
        for rule in derivation {
            let parent = unexpanded.pop().expect("each rule has its nonterminal");
            let first = nodes.len();
            let waiting = unexpanded.len();
            nodes[parent].expansion = Some((rule, first));
            nodes.extend(grammar.rules[rule].rhs.iter().copied().map(leaf));
            let is_nonterminal = |&at: &usize| matches!(nodes[at].symbol, Symbol::Nonterm(_));
            unexpanded.extend((first..nodes.len()).filter(is_nonterminal));
            if is_leftmost {
                unexpanded[waiting..].reverse();
            }
        }
        Self { grammar, nodes }
    }

    /// The root is node 0.
    pub fn symbol(&self, node: usize) -> Symbol {
        self.nodes[node].symbol
    }

    /// The rule and the children of a nonterminal.
    pub fn expansion(&self, node: usize) -> Option<(RuleId, Range<usize>)> {
        let (rule, first) = self.nodes[node].expansion?;
        Some((rule, first..first + self.grammar.rules[rule].rhs.len()))
    }
}

impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // For each level down to the present node, the siblings that are still to come.
        let mut levels = Vec::new();
        let mut next = Some(0);
        while let Some(at) = next {
            let node = &self.nodes[at];
            write_branches(f, &levels)?;
            write!(f, "{}", self.grammar.name(node.symbol))?;
            if let Some((rule, children)) = self.expansion(at) {
                let empty = if children.is_empty() { " %empty" } else { "" };
                write!(f, " ({}){empty}", self.grammar.rule_number(rule))?;
                levels.push(children);
            }
            writeln!(f)?;
            while levels.pop_if(|siblings| Range::is_empty(siblings)).is_some() {}
            next = levels.last_mut().and_then(Iterator::next);
        }
        Ok(())
    }
}

fn write_branches(f: &mut fmt::Formatter, levels: &[Range<usize>]) -> fmt::Result {
    let Some((own, above)) = levels.split_last() else {
        return Ok(());
    };
    let left_out = above.len() - above.len() % MAX_INDENT;
    if left_out > 0 {
        write!(f, "[+{left_out}] ")?;
    }
    for siblings in &above[left_out..] {
        f.write_str(if siblings.is_empty() { "   " } else { "│  " })?;
    }
    f.write_str(if own.is_empty() { "└─ " } else { "├─ " })
}
