// The data that data.rs embeds, and what follows from it. Symbols, rules, states and sets are
// indexes. Look-ups that go backwards are made on first use, so that a large page opens at once.

const data = JSON.parse(byId("data").textContent);
const { symbols, tokens, nonterminals, rules, cards, declarations, states, ll1 } = data;
const { conflicts } = ll1 ?? data;

const END = 0;
const isToken = (symbol) => symbol < tokens.length;
/** Nothing for `$accept`. */
const nonterminalOf = (symbol) => nonterminals[symbol - tokens.length];
const ACCEPT = symbols.length - 1;
/** All but `$accept`. */
const nonterminalSymbols = range(nonterminals.length).map((place) => tokens.length + place);

/** The alias of a token that has a name, in quotes. */
function aliasOf(symbol) {
  const hasAlias = isToken(symbol) && tokens[symbol].text !== null && !tokens[symbol].isLiteral;
  return hasAlias ? `"${tokens[symbol].text}"` : undefined;
}

/** The members of a shared set, which is stored as pairs of a gap and a run. Absent means empty. */
function members(set) {
  const runs = data.sets[set] ?? [];
  const all = [];
  for (let place = 0, next = 0; place < runs.length; place += 2) {
    next += runs[place];
    for (const end = next + runs[place + 1]; next < end; next++) all.push(next);
  }
  return all;
}

/** Turns "each of `count` owners has these keys" into "this key has these owners". */
function inverse(count, keysOf) {
  let owners;
  return (key) => {
    if (!owners) {
      owners = [];
      for (let owner = 0; owner < count; owner++) {
        for (const key of keysOf(owner)) {
          const list = (owners[key] ??= []);
          if (list.at(-1) !== owner) list.push(owner);
        }
      }
    }
    return owners[key] ?? [];
  };
}

const rulesOf = inverse(rules.length, (rule) => [rules[rule].lhs]);
const rulesUsing = inverse(rules.length, (rule) => rules[rule].rhs);
const usedTokens = range(tokens.length).filter((token) => rulesUsing(token).length);
const declarationOf = inverse(declarations.length, (level) => declarations[level].tokens);

/** The symbol on which every transition into a state is made. A start state has none. */
function entrySymbol(state) {
  const [rule, dot] = states[state].items[0];
  return rules[rule].rhs[dot - 1];
}

const successors = (state) => members(states[state].shifts).concat(members(states[state].gotos));
const predecessors = inverse(states.length, successors);
const statesAfter = inverse(states.length, (state) => [entrySymbol(state) ?? symbols.length]);
const statesCompleting = inverse(states.length, (state) =>
  states[state].items.filter(([rule, dot]) => dot === rules[rule].rhs.length).map(([rule]) => rule),
);
const conflictsIn = inverse(conflicts.length, (conflict) => conflicts[conflict].states);
const conflictsOf = inverse(conflicts.length, (conflict) => {
  const { rules, choices = [] } = conflicts[conflict];
  return [...rules, ...choices.flatMap(({ items }) => items.map(([rule]) => rule))];
});

/** For each state, the one before it on a shortest way from a start state. */
let approaches;

/** The states on a shortest way to `state`, without the start state. */
function wayTo(state) {
  if (!approaches) {
    approaches = [];
    const queue = range(states.length).filter((it) => entrySymbol(it) === undefined);
    for (const from of queue) {
      for (const to of successors(from)) {
        if (approaches[to] !== undefined) continue;
        approaches[to] = from;
        queue.push(to);
      }
    }
  }
  const way = [];
  for (let at = state; approaches[at] !== undefined; at = approaches[at]) way.push(at);
  return way.reverse();
}

/** The rules that the closure adds to a state, with the dot at their start. The data leaves them out. */
function closure(state) {
  const { items } = states[state];
  const listed = new Set(items.filter(([, dot]) => dot === 0).map(([rule]) => rule));
  const expected = new Set(items.map(([rule, dot]) => rules[rule].rhs[dot]));
  const added = [];
  for (const symbol of expected) {
    for (const rule of rulesOf(symbol)) {
      expected.add(rules[rule].rhs[0]);
      if (!listed.has(rule)) added.push(rule);
    }
  }
  return added;
}
