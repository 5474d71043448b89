//! Turns the states that the scanner can reach into the nodes of a plan.

use flm_gencore::{
    IndexVec,
    collections::{Gather, Map, Set},
};

use super::{
    ByteSet, Jump, KeywordTable, MatchUse, Motion, Node, NodeId, Nodes, Record, Test,
    fallback::{self, Fallback},
    graph::{Edge, Graph, Vertex},
    known::{KnownTexts, TextId},
};
use crate::{automaton::StateId, spec::RuleId};

/// What a node stands for. A `TextId` is the whole text so far, in a copy made for that text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Enter,
    Blanks(StateId),
    State(StateId, Option<TextId>),
    WideStep(StateId),
    BackUp(Fallback),
    Detour,
    Recall,
    Probe(RuleId),
    Accept(RuleId, Option<TextId>),
    NoMatch,
}

struct Lowering<'a> {
    graph: &'a Graph,
    tables: &'a Map<RuleId, KeywordTable>,
    use_of: &'a dyn Fn(RuleId) -> MatchUse,
    fallbacks: IndexVec<StateId, Option<Fallback>>,
    needs_position: IndexVec<StateId, bool>,
    needs_rule: IndexVec<StateId, bool>,
    is_unbounded: IndexVec<StateId, bool>,
    known: KnownTexts,
    keys: Vec<Key>,
    ids: Map<Key, NodeId>,
}

pub fn lower(
    graph: &Graph,
    tables: &Map<RuleId, KeywordTable>,
    use_of: &dyn Fn(RuleId) -> MatchUse,
) -> Nodes {
    let fallbacks = fallback::fallbacks(graph);
    let recalls = |state| fallbacks[state] == Some(Fallback::Recorded);
    let rewinds = |state| recalls(state) || matches!(fallbacks[state], Some(Fallback::Marked(_)));
    let mut lowering = Lowering {
        graph,
        tables,
        is_unbounded: fallback::unbounded(graph),
        use_of,
        needs_position: fallback::leads_to(graph, rewinds),
        needs_rule: fallback::leads_to(graph, recalls),
        fallbacks,
        known: KnownTexts::new(graph, &|rule| use_of(rule) == MatchUse::LooksUp),
        keys: Vec::new(),
        ids: Map::new(),
    };
    lowering.id(Key::Enter);
    let mut nodes = IndexVec::new();
    while let Some(&key) = lowering.keys.get(nodes.len()) {
        nodes.push(lowering.node(key));
    }
    nodes
}

impl Lowering<'_> {
    fn id(&mut self, key: Key) -> NodeId {
        *self.ids.entry(key).or_insert_with(|| {
            self.keys.push(key);
            NodeId::new(self.keys.len() - 1)
        })
    }

    fn node(&mut self, key: Key) -> Node {
        match key {
            Key::Enter => {
                let mut starts: Map<StateId, Vec<usize>> = Map::new();
                for (start, &entry) in self.graph.entries.iter().enumerate() {
                    starts.entry(entry).or_default().push(start);
                }
                Node::Enter(
                    starts.into_iter().map(|(entry, starts)| (starts, self.entry(entry))).gather(),
                )
            }
            Key::Blanks(entry) => Node::Blanks {
                set: self.blanks(entry).expect("only such entries have the node"),
                next: self.id(Key::State(entry, None)),
            },
            Key::WideStep(state) => self.wide_step(state),
            Key::BackUp(fallback) => Node::BackUp {
                is_recorded: fallback != Fallback::NoMatch,
                near: self.back_up(fallback, None),
                far: self.id(Key::Detour),
            },
            Key::Detour => Node::Detour,
            Key::State(state, text) => Node::Scan {
                run: self.graph.states[state].run,
                record: self.record(state),
                test: self.test(state, text),
                otherwise: self.stuck(state, text),
            },
            Key::Recall => {
                let states = self.graph.states.indices();
                let recorded = states.filter(|&state| self.needs_rule[state]);
                let rules: Set<_> =
                    recorded.filter_map(|state| self.graph.states[state].accept).gather();
                let rules = rules.into_iter().map(|rule| (rule, self.matched(rule, None))).gather();
                Node::Recall { rules, otherwise: self.id(Key::NoMatch) }
            }
            Key::Probe(host) => Node::Probe { host },
            Key::Accept(rule, text) => {
                Node::Accept { rule, text: text.map(|it| self.known.text(it).to_vec()) }
            }
            Key::NoMatch => Node::NoMatch,
        }
    }

    fn entry(&mut self, entry: StateId) -> NodeId {
        self.id(match self.blanks(entry) {
            Some(_) => Key::Blanks(entry),
            None => Key::State(entry, None),
        })
    }

    /// ASCII bytes any run of which is discarded at `entry`, whatever follows it.
    ///
    /// Testing for blanks before the jump table on the first byte saves a second pass through that
    /// table. That pays only if blanks are frequent, which is assumed of languages with keywords.
    fn blanks(&self, entry: StateId) -> Option<ByteSet> {
        if self.tables.is_empty() {
            return None;
        }
        let is_blank = |edge: &&Edge| {
            let target = &self.graph.states[edge.target];
            let discards = |rule| {
                (self.use_of)(rule) == MatchUse::Discards && !self.tables.contains_key(&rule)
            };
            target.accept.is_some_and(discards)
                && target.edges.is_empty()
                && target.run == Some(edge.bytes)
                && edge.bytes.iter().all(|byte| byte.is_ascii())
        };
        let mut edges = self.graph.states[entry].edges.iter();
        edges.find(is_blank).map(|edge| edge.bytes)
    }

    /// The node for a match of `rule` in the automaton, which may yet turn out to be a keyword.
    fn matched(&mut self, rule: RuleId, text: Option<TextId>) -> NodeId {
        let is_host = self.tables.contains_key(&rule);
        let text = text.filter(|_| (self.use_of)(rule) == MatchUse::LooksUp);
        self.id(if is_host { Key::Probe(rule) } else { Key::Accept(rule, text) })
    }

    fn record(&self, state: StateId) -> Record {
        match self.graph.states[state].accept {
            Some(rule) if self.needs_rule[state] => Record::PositionAndRule(rule),
            Some(_) if self.needs_position[state] => Record::Position,
            _ => Record::Nothing,
        }
    }

    fn wide_step(&mut self, state: StateId) -> Node {
        let vertex = &self.graph.states[state];
        let targets = vertex.edges.iter().filter(|edge| edge.whole_char).map(|edge| {
            (
                edge.target,
                Jump {
                    motion: if edge.target == state {
                        Motion::OverLoop(state)
                    } else {
                        Motion::OverChar
                    },
                    target: self.id(Key::State(edge.target, None)),
                },
            )
        });
        Node::WideStep {
            state: vertex.in_table.expect("only such states have wide steps"),
            targets: targets.gather(),
            otherwise: self.stuck(state, None),
        }
    }

    fn stuck(&mut self, state: StateId, text: Option<TextId>) -> Jump {
        let fallback = self.fallbacks[state].unwrap_or(Fallback::NoMatch);
        if self.is_unbounded[state] {
            return Jump { motion: Motion::Stay, target: self.id(Key::BackUp(fallback)) };
        }
        self.back_up(fallback, text)
    }

    fn back_up(&mut self, fallback: Fallback, text: Option<TextId>) -> Jump {
        let (motion, target) = match fallback {
            Fallback::NoMatch => (Motion::Stay, self.id(Key::NoMatch)),
            Fallback::Behind(rule, 0) => (Motion::Stay, self.matched(rule, text)),
            Fallback::Behind(rule, distance) => (Motion::Back(distance), self.matched(rule, None)),
            Fallback::Marked(rule) => (Motion::ToRecorded, self.matched(rule, None)),
            Fallback::Recorded => (Motion::ToRecorded, self.id(Key::Recall)),
        };
        Jump { motion, target }
    }

    fn test(&mut self, state: StateId, so_far: Option<TextId>) -> Test {
        let is_entry = self.graph.states[state].in_degree == 0;
        let so_far = if is_entry { Some(KnownTexts::EMPTY) } else { so_far };
        if let Some((text, end)) = self.chain(state) {
            let motion = Motion::Forward(text.len());
            let known = self.known.after(so_far, &text, end);
            return Test::Text(text, Jump { motion, target: self.id(Key::State(end, known)) });
        }
        let vertex = &self.graph.states[state];
        let mut arms = Vec::new();
        if vertex.in_table.is_some() {
            arms.push((
                ByteSet::NON_ASCII,
                Jump { motion: Motion::Stay, target: self.id(Key::WideStep(state)) },
            ));
        }
        let blanks = self.blanks(state).filter(|_| is_entry);
        for edge in vertex
            .edges
            .iter()
            .filter(|edge| Some(edge.bytes) != blanks)
            .filter(|edge| !edge.whole_char || vertex.in_table.is_none())
        {
            let motion = if edge.whole_char { Motion::OverChar } else { Motion::Forward(1) };
            for (bytes, text) in self.known.split(so_far, edge) {
                arms.push((bytes, Jump { motion, target: self.id(Key::State(edge.target, text)) }));
            }
        }
        Test::Byte(arms)
    }

    /// If the only way on from `state` is a fixed text of several bytes: that text, and the state
    /// after it.
    fn chain(&self, state: StateId) -> Option<(Vec<u8>, StateId)> {
        let (byte, mut end) = only_step(&self.graph.states[state])?;
        let mut text = vec![byte];
        loop {
            let vertex = &self.graph.states[end];
            let is_link = vertex.accept.is_none() && vertex.run.is_none() && vertex.in_degree == 1;
            let Some((byte, next)) = only_step(vertex).filter(|_| is_link) else {
                break;
            };
            text.push(byte);
            end = next;
        }
        (text.len() > 1).then_some((text, end))
    }
}

fn only_step(vertex: &Vertex) -> Option<(u8, StateId)> {
    let [edge] = &vertex.edges[..] else {
        return None;
    };
    edge.bytes.iter().next().filter(|_| edge.bytes.len() == 1).map(|byte| (byte, edge.target))
}
