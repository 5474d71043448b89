//! The subset construction. All starts share one NFA, and so every state that they have in common.

use flm_gencore::{
    IndexVec,
    collections::{Gather, Map, Set},
};
use flm_support::scan::{self, NfaState, Sets, Stepper};

use super::{AllMatches, Dfa, Nfa, State, StateId};
use crate::spec::RuleId;

/// How large a DFA may grow before it counts as exploding.
///
/// The limits rise with the size of the patterns, so a long list of words never passes them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// The lazy back end can take over.
    Usual,
    /// Nothing but the DFA will do.
    Utmost,
}

/// The DFA has passed the limit.
#[derive(Clone, Copy, Debug)]
pub struct Explosion {
    /// The rule that has the greatest part in it.
    pub rule: RuleId,
}

/// The automaton in which each state lists all the rules that match.
pub fn determinise(nfa: &Nfa, effort: Effort) -> Result<AllMatches, Explosion> {
    let (states, work) = match effort {
        Effort::Usual => (20_000, 20_000_000),
        Effort::Utmost => (65_000, 100_000_000),
    };
    let (max_states, max_work) = (states + 2 * nfa.size(), work + 200 * nfa.size().min(200_000));
    let view = nfa.view();
    let mut subsets = Subsets {
        nfa: view,
        stepper: Stepper::new(&view),
        sets: Sets::default(),
        kernels: Sets::default(),
        targets: Vec::new(),
        moves: vec![Vec::new(); view.width()],
        work: 0,
    };
    let starts = (0..view.starts.len()).map(|entry| subsets.start(entry)).gather();
    let max_states = max_states + subsets.sets.count();
    let mut states = IndexVec::new();
    while states.len() < subsets.sets.count() {
        if subsets.sets.count() > max_states || subsets.work > max_work {
            return Err(Explosion { rule: most_varied_rule(nfa, &subsets.sets) });
        }
        states.push(subsets.state(states.len()));
    }
    Ok(Dfa { classes: *view.classes, states, starts })
}

struct Subsets<'a> {
    nfa: scan::Nfa<'a>,
    stepper: Stepper,
    /// The set of each state.
    sets: Sets,
    /// A kernel is where a byte leads before forks are followed. Most come up again and again, so
    /// `targets` has the state of each.
    kernels: Sets,
    targets: Vec<Option<StateId>>,
    /// For each class, the kernel that is being collected.
    moves: Vec<Vec<NfaState>>,
    /// The NFA states and table cells handled so far. This bounds both time and memory.
    work: usize,
}

impl Subsets<'_> {
    fn start(&mut self, entry: usize) -> StateId {
        self.stepper.start(&self.nfa, entry);
        StateId::new(self.sets.number(&self.stepper.set))
    }

    fn state(&mut self, number: usize) -> State<Vec<RuleId>> {
        let (reading, rules) = scan::Nfa::divide(self.sets.get(number));
        let accept = rules.iter().map(|&rule| RuleId::new(rule as u32 as usize)).gather();
        let (classes, moves) = (self.nfa.classes, &mut self.moves[..]);
        for &state in reading {
            self.nfa.moves(state, &mut |first, last, target| {
                let mut class = classes[first as usize] as usize;
                while class <= classes[last as usize] as usize {
                    moves[class].push(target);
                    class += 1;
                }
            });
        }
        let mut next = vec![None; moves.len()];
        self.work += next.len();
        for (kernel, next) in moves.iter_mut().zip(&mut next) {
            if kernel.is_empty() {
                continue;
            }
            self.work += kernel.len();
            let number = self.kernels.number(kernel);
            if number == self.targets.len() {
                self.stepper.pending.extend_from_slice(kernel);
                self.stepper.close(&self.nfa);
                let set = &self.stepper.set;
                // A new set is sorted and stored, which costs more than a look-up.
                self.work += 4 * set.len();
                self.targets.push((!set.is_empty()).then(|| StateId::new(self.sets.number(set))));
            }
            *next = self.targets[number];
            kernel.clear();
        }
        State { accept, next }
    }
}

/// The rule whose own states differ most among the latest sets.
fn most_varied_rule(nfa: &Nfa, sets: &Sets) -> RuleId {
    let mut variants: Map<RuleId, Set<Vec<NfaState>>> = Map::new();
    let mut seen = 0;
    for number in (0..sets.count()).rev().take(1000) {
        let mut parts: Map<RuleId, Vec<NfaState>> = Map::new();
        for &state in scan::Nfa::divide(sets.get(number)).0 {
            parts.entry(nfa.rule_of(state)).or_default().push(state);
            seen += 1;
        }
        for (rule, part) in parts {
            variants.entry(rule).or_default().insert(part);
        }
        if seen > 100_000 {
            break;
        }
    }
    variants.iter().max_by_key(|(_, parts)| parts.len()).map_or(RuleId::new(0), |(&rule, _)| rule)
}
