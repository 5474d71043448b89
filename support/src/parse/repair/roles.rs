//! Tells brackets, separators and operators by where they stand in the rules, and not by their names.

use alloc::{
    collections::{BTreeMap, BTreeSet},
    vec,
    vec::Vec,
};

use crate::parse::{Tables, Word};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::parse) enum Role {
    Closer,
    /// The separator of the most lists.
    MainSeparator,
    Separator,
    /// It only ever continues a rule, as `then` does.
    Joint,
    Opener,
    Other,
    Operator,
    /// A nonterminal, or a token that is one all by itself.
    Operand,
}

pub(in crate::parse) struct Roles {
    of_terminal: Vec<Role>,
    /// Each opener with its closer, sorted.
    pairs: Vec<(usize, usize)>,
}

struct Rule {
    lhs: usize,
    rhs: Vec<usize>,
}

/// How a terminal is used, over all rules.
#[derive(Clone, Copy, Default)]
struct Usage {
    count: usize,
    begins_rule: bool,
    /// Whether it is the last symbol of a rule, or ends the only phrase in one.
    ends_rule: bool,
    /// How many rules consist of just this terminal.
    alone: usize,
    /// Whether it is the first terminal of some rule, so that it closes nothing there.
    is_unopened: bool,
    is_operator: bool,
    /// How many lists it separates.
    lists: usize,
}

impl Roles {
    pub fn new<W: Word>(tables: &Tables<W>) -> Self {
        let terminals = tables.names.len();
        let rule = |rule: &[W; 3]| {
            let [nonterminal, length, start] = rule.map(W::get);
            let rhs = tables.right_sides[start..start + length].iter().map(|it| it.get());
            Rule { lhs: terminals + nonterminal, rhs: rhs.collect() }
        };
        // The first nonterminal only adds the end of the input to the start symbols.
        let rules: Vec<Rule> =
            tables.rules.iter().map(rule).filter(|rule| rule.lhs != terminals).collect();
        let mut usages = usages(&rules, terminals);
        note_infixes(&rules, &mut usages);
        let pairs = pairs(&rules, &usages);
        let most_lists = usages.iter().map(|usage| usage.lists).max();
        let role = |(terminal, usage): (usize, &Usage)| match usage {
            _ if pairs.iter().any(|pair| pair.1 == terminal) => Role::Closer,
            Usage { lists: 1.., .. } if Some(usage.lists) == most_lists => Role::MainSeparator,
            // One that stands alone elsewhere is more often an operand, as a keyword that may be a name is.
            Usage { lists: 1.., alone: 0, .. } | Usage { lists: 1.., count: 1, .. } => {
                Role::Separator
            }
            Usage { is_operator: true, .. } => Role::Operator,
            _ if pairs.iter().any(|pair| pair.0 == terminal) => Role::Opener,
            Usage { alone: 1.., .. } => Role::Operand,
            Usage { begins_rule: false, .. } => Role::Joint,
            _ => Role::Other,
        };
        Self { of_terminal: usages.iter().enumerate().map(role).collect(), pairs }
    }

    pub fn of(&self, symbol: usize) -> Role {
        self.of_terminal.get(symbol).copied().unwrap_or(Role::Operand)
    }

    pub fn is_separator(&self, symbol: usize) -> bool {
        matches!(self.of(symbol), Role::MainSeparator | Role::Separator)
    }

    pub fn is_pair(&self, opener: usize, closer: usize) -> bool {
        self.pairs.binary_search(&(opener, closer)).is_ok()
    }

    /// The terminals that have this role.
    pub fn all(&self, role: Role) -> Vec<usize> {
        (0..self.of_terminal.len()).filter(|&terminal| self.of(terminal) == role).collect()
    }
}

fn usages(rules: &[Rule], terminals: usize) -> Vec<Usage> {
    let mut usages = vec![Usage::default(); terminals];
    for Rule { rhs, .. } in rules {
        let mut is_first_terminal = true;
        // What follows the only nonterminal closes it, as in `'(' sum ')' '.'`.
        let mut nonterminals = (0..rhs.len()).filter(|&at| rhs[at] >= terminals);
        let only_nonterminal = nonterminals.next().filter(|_| nonterminals.next().is_none());
        for (at, &symbol) in rhs.iter().enumerate() {
            let Some(usage) = usages.get_mut(symbol) else { continue };
            usage.count += 1;
            usage.begins_rule |= at == 0;
            usage.ends_rule |= at + 1 == rhs.len() || at == 2 && only_nonterminal == Some(1);
            usage.alone += usize::from(rhs.len() == 1);
            usage.is_unopened |= core::mem::take(&mut is_first_terminal);
        }
    }
    usages
}

/// `list: list ',' item` has the same form as `sum: sum '+' term`. But a sum is itself an operand of
/// such a rule, and a list is not.
fn note_infixes(rules: &[Rule], usages: &mut [Usage]) {
    let mut singles: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for rule in rules.iter().filter(|rule| rule.rhs.len() == 1) {
        singles.entry(rule.lhs).or_default().push(rule.rhs[0]);
    }
    let terminals = usages.len();
    // Each rule's own symbol, its operand, and the terminals that can stand between the two.
    let infixes = rules.iter().filter_map(|Rule { lhs, rhs }| {
        let &[left, middle, right] = &rhs[..] else { return None };
        let operand = if left == *lhs { right } else { left };
        let is_infix = left == *lhs || right == *lhs || left == right && left >= terminals;
        let mut middles = singles.get(&middle).cloned().unwrap_or_else(|| vec![middle]);
        middles.retain(|&it| it < terminals);
        (is_infix && !middles.is_empty()).then_some((*lhs, operand, left == right, middles))
    });
    let infixes: Vec<_> = infixes.collect();
    let mut operands: Vec<usize> = infixes.iter().map(|infix| infix.1).collect();
    let mut is_operand = BTreeSet::new();
    while let Some(symbol) = operands.pop() {
        if is_operand.insert(symbol) {
            operands.extend(singles.get(&symbol).into_iter().flatten());
        }
    }
    for (lhs, operand, is_symmetric, middles) in infixes {
        // In `index: index '[' ']'`, the middle is no infix.
        if usages.get(operand).is_some_and(|usage| !usage.is_unopened) {
            continue;
        }
        for terminal in middles {
            if is_symmetric || is_operand.contains(&lhs) {
                usages[terminal].is_operator = true;
            } else {
                usages[terminal].lists += 1;
            }
        }
    }
}

/// A closer ends some rule, and always has another terminal before it. Its opener is a terminal that
/// never occurs without it, or else the one that begins its rule.
fn pairs(rules: &[Rule], usages: &[Usage]) -> Vec<(usize, usize)> {
    let is_closer =
        |symbol: usize| usages.get(symbol).is_some_and(|it| it.ends_rule && !it.is_unopened);
    let may_open =
        |symbol: usize| usages.get(symbol).is_some_and(|it| it.alone == 0) && !is_closer(symbol);
    let mut followed: BTreeMap<(usize, usize), usize> = BTreeMap::new();
    for Rule { rhs, .. } in rules {
        let mut later = Vec::new();
        for &symbol in rhs.iter().rev() {
            if may_open(symbol) {
                for &closer in &later {
                    *followed.entry((symbol, closer)).or_default() += 1;
                }
            } else if is_closer(symbol) && !later.contains(&symbol) {
                later.push(symbol);
            }
        }
    }
    let mut pairs = Vec::new();
    // The closers that end a rule whose opener lies outside it, as in `function name body`.
    let mut unopened = BTreeMap::new();
    for Rule { lhs, rhs } in rules {
        let mut open: Vec<usize> = Vec::new();
        for (at, &symbol) in rhs.iter().enumerate() {
            if !is_closer(symbol) {
                open.extend(may_open(symbol).then_some(symbol));
                continue;
            }
            let is_bound = |it: usize| followed.get(&(it, symbol)) == Some(&usages[it].count);
            let bound = (0..open.len()).rev().filter(|&it| is_bound(open[it]));
            let leading = (open.first() == rhs.first()).then_some(0);
            match bound.max_by_key(|&it| usages[open[it]].count).or(leading) {
                Some(place) => {
                    pairs.push((open[place], symbol));
                    open.truncate(place);
                }
                None => unopened.extend((at + 1 == rhs.len()).then_some((*lhs, symbol))),
            }
        }
    }
    unopened.retain(|_, closer| pairs.iter().any(|pair| pair.1 == *closer));
    for Rule { rhs, .. } in rules {
        if let Some(&closer) = rhs.last().and_then(|last| unopened.get(last)) {
            pairs.extend(rhs.iter().rfind(|&&it| may_open(it)).map(|&opener| (opener, closer)));
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
