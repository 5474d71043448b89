// The states of an LR parser, one card for each.

/** A closure with more items starts folded. */
const MAX_UNFOLDED = 10;

const stateList = {
  entries: range(states.length),
  matches: (state) => filter.state(state),
  isNamed: (state) => filter.names(state),
};

function statesSection() {
  return new Section({
    ...stateList,
    id: "states",
    title: "States",
    about: [
      "An item is a rule that has been read up to ",
      h("b.dot", "•"),
      ". Lookaheads are in brackets. Paler items come from the closure.",
    ],
    anchors: (state) => [stateId(state)],
    render: stateCard,
  });
}

function stateCard(state) {
  const way = wayTo(state);
  const step = (to) => stateLink(to, symbols[entrySymbol(to)]);
  const after =
    way.length > 0 && h("span.way", "after ", h("code", way.length > 12 && "… ", joined(way.slice(-12).map(step))));
  const isStart = entrySymbol(state) === undefined;
  return h(
    conflictsIn(state).length ? "article.card.conflict" : "article.card",
    { id: stateId(state) },
    h(
      "h3",
      link(stateId(state), `State ${state}`),
      isStart && badge("start"),
      conflictBadges(conflictsIn(state)),
      after,
    ),
    h("div.halves", h("div", some(states[state].items, itemLine, 20, ""), closureLines(state)), moves(state)),
  );
}

function itemLine([rule, dot, lookaheads]) {
  const line = ruleLine(rule, dot);
  line.classList.toggle("implied", dot === 0 && rules[rule].number > 0);
  if (lookaheads !== undefined) {
    line.lastChild.append(" ", h("span.lookaheads", "[", some(members(lookaheads), symbolLink, 8), "]"));
  }
  return line;
}

function closureLines(state) {
  const added = closure(state);
  const lookaheads = new Map(states[state].closure);
  const line = (rule) => itemLine([rule, 0, lookaheads.get(rules[rule].lhs)]);
  return h("div.closure", some(added, line, added.length > MAX_UNFOLDED ? 0 : MAX_UNFOLDED, ""));
}

function moves(state) {
  const {
    shifts,
    gotos,
    reductions = [],
    default: fallback,
    errors,
    accepts,
    decisions = [],
    conflicts = [],
  } = states[state];
  const move = (to) => h("span.move", h("code", symbolLink(entrySymbol(to))), muted(" → "), stateLink(to));
  const transitions = (set) =>
    some(
      members(set).sort((a, b) => entrySymbol(a) - entrySymbol(b)),
      move,
      12,
    );
  const byRule = (rule) => ruleLink(rule, `rule ${rules[rule].number}`);
  const decision = ([rule, outcome, on]) => {
    const [level] = declarationOf(members(on)[0]);
    return h("div", byRule(rule), " before ", symbolLinks(members(on), 8), ": ", link(declarationId(level), outcome));
  };
  const conflict = ([token, canShift, rules]) => {
    const isError = members(errors).includes(token);
    const [taken, ...others] = [isError && "the error", canShift && "shift", ...rules.map(byRule)].filter(Boolean);
    return h("div", "on ", symbolLinks([token]), ": ", taken, " wins over ", joined(others, ", "));
  };
  const isOnlyMove = shifts === undefined && errors === undefined && !accepts && !reductions.length;
  return facts(
    accepts && ["Accept", "on ", symbolLinks([END])],
    shifts !== undefined && ["Shift", transitions(shifts)],
    ...reductions.map(([rule, on]) => ["Reduce", byRule(rule), " on ", symbolLinks(members(on), 8)]),
    errors !== undefined && ["Error", "on ", symbolLinks(members(errors))],
    fallback !== undefined && ["Reduce", byRule(fallback), isOnlyMove ? " at once" : " on any other token"],
    gotos !== undefined && ["Goto", transitions(gotos)],
    decisions.length > 0 && ["Precedence", decisions.map(decision)],
    conflicts.length > 0 && [h("span.bad", "Conflict"), some(conflicts, conflict, 4, "")],
    predecessors(state).length > 0 && ["From", stateLinks(predecessors(state))],
  );
}
