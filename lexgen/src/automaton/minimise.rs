//! Hopcroft's minimisation, in O(m log n) for m live transitions.
//!
//! Most transitions of a scanner lead nowhere, so those are left out, as in Valmari and Lehtinen,
//! "Efficient minimization of DFAs with partial transition functions" (STACS 2008).

use flm_gencore::{
    IndexVec,
    collections::{Gather, MergeSort},
};

use super::{Dfa, FirstMatch, State, StateId};
use crate::spec::RuleId;

/// For each state, the class and the source of each transition into it.
type Incoming = Vec<Vec<(usize, usize)>>;

/// The minimal automaton with the transitions of `dfa` in which state `i` accepts `accepts[i]`.
pub fn minimise<A>(dfa: &Dfa<A>, accepts: &[Option<RuleId>]) -> FirstMatch {
    let mut incoming: Incoming = vec![Vec::new(); accepts.len()];
    for (source, state) in dfa.states.iter().enumerate() {
        for (class, target) in state.next.iter().enumerate() {
            if let Some(target) = target {
                incoming[target.index()].push((class, source));
            }
        }
    }
    let live = live_states(&incoming, accepts);
    let mut partition = Partition::by_key(accepts.len(), |state| (live[state], accepts[state]));
    refine(&mut partition, &incoming, &live);
    quotient(dfa, accepts, &partition.block_of, &live)
}

/// Which states can reach an accepting one.
fn live_states(incoming: &Incoming, accepts: &[Option<RuleId>]) -> Vec<bool> {
    let mut live: Vec<bool> = accepts.iter().map(Option::is_some).gather();
    let mut pending: Vec<usize> = (0..live.len()).filter(|&state| live[state]).gather();
    while let Some(state) = pending.pop() {
        for &(_, source) in &incoming[state] {
            if !std::mem::replace(&mut live[source], true) {
                pending.push(source);
            }
        }
    }
    live
}

/// Splits blocks until the states of each go to the same blocks.
fn refine(partition: &mut Partition, incoming: &Incoming, live: &[bool]) {
    let mut sources = vec![Vec::new(); 256];
    let mut classes = Vec::new();
    // A split appends its smaller half, so walking the blocks in order is Hopcroft's work list.
    let mut splitter = 0;
    while let Some(block) = partition.blocks.get(splitter) {
        for &state in &partition.states[block.start..block.end] {
            for &(class, source) in if live[state] { &incoming[state][..] } else { &[] } {
                if sources[class].is_empty() {
                    classes.push(class);
                }
                sources[class].push(source);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split(&sources[class]);
            sources[class].clear();
        }
        splitter += 1;
    }
}

/// One state for each block that a start reaches, numbered breadth first.
fn quotient<A>(
    dfa: &Dfa<A>,
    accepts: &[Option<RuleId>],
    block_of: &[usize],
    live: &[bool],
) -> FirstMatch {
    let mut ids = vec![None; block_of.len()];
    let mut members = Vec::new();
    let mut id_of = |state: StateId, members: &mut Vec<StateId>| {
        *ids[block_of[state.index()]].get_or_insert_with(|| {
            members.push(state);
            StateId::new(members.len() - 1)
        })
    };
    let starts = dfa.starts.iter().map(|&start| id_of(start, &mut members)).gather();
    let mut states = IndexVec::new();
    while let Some(&member) = members.get(states.len()) {
        let next = dfa.states[member].next.iter().map(|&target| match target {
            Some(target) if live[target.index()] => Some(id_of(target, &mut members)),
            _ => None,
        });
        states.push(State { accept: accepts[member.index()], next: next.gather() });
    }
    Dfa { classes: dfa.classes, states, starts }
}

/// The states, arranged so that each block is one slice.
struct Partition {
    states: Vec<usize>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

struct Block {
    start: usize,
    end: usize,
    /// How many states at the front of the block are about to be split off.
    marked: usize,
}

impl Partition {
    fn by_key<K: Ord>(count: usize, key: impl Fn(usize) -> K) -> Self {
        let mut states: Vec<usize> = (0..count).gather();
        states.merge_sort_by_key(|&state| key(state));
        let mut position = vec![0; count];
        let mut block_of = vec![0; count];
        let mut blocks = Vec::new();
        let mut start = 0;
        for group in states.chunk_by(|&left, &right| key(left) == key(right)) {
            for (offset, &state) in group.iter().enumerate() {
                position[state] = start + offset;
                block_of[state] = blocks.len();
            }
            blocks.push(Block { start, end: start + group.len(), marked: 0 });
            start += group.len();
        }
        Self { states, position, block_of, blocks }
    }

    /// Separates `chosen`, which has no duplicates, from the other states of their blocks.
    fn split(&mut self, chosen: &[usize]) {
        let mut touched = Vec::new();
        for &state in chosen {
            let block = &mut self.blocks[self.block_of[state]];
            if block.marked == 0 {
                touched.push(self.block_of[state]);
            }
            let from = self.position[state];
            let to = block.start + block.marked;
            block.marked += 1;
            self.states.swap(from, to);
            self.position[self.states[from]] = from;
            self.position[state] = to;
        }
        for block in touched {
            self.split_at_mark(block);
        }
    }

    fn split_at_mark(&mut self, block: usize) {
        let block = &mut self.blocks[block];
        let middle = block.start + std::mem::take(&mut block.marked);
        if middle == block.end {
            return;
        }
        let (start, end) = if middle - block.start <= block.end - middle {
            (std::mem::replace(&mut block.start, middle), middle)
        } else {
            (middle, std::mem::replace(&mut block.end, middle))
        };
        for &state in &self.states[start..end] {
            self.block_of[state] = self.blocks.len();
        }
        self.blocks.push(Block { start, end, marked: 0 });
    }
}
