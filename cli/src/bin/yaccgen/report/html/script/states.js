// The states of an LR parser as cards, and as the rows of its table.

/** With more symbols the table is too wide to read. */
const MAX_COLUMNS = 120;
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
    about: ["An item is a rule that has been read up to ", h("b.dot", "•"), ". Lookaheads are in brackets. Paler items come from the closure."],
    anchors: (state) => [stateId(state)],
    render: stateCard,
  });
}

function stateCard(state) {
  const way = wayTo(state);
  const step = (to) => stateLink(to, symbols[entrySymbol(to)]);
  const after = way.length > 0 && h("span.way", "after ", h("code", way.length > 12 && "… ", joined(way.slice(-12).map(step))));
  const isStart = entrySymbol(state) === undefined;
  return h(
    conflictsIn(state).length ? "article.card.conflict" : "article.card",
    { id: stateId(state) },
    h("h3", link(stateId(state), `State ${state}`), isStart && badge("start"), conflictBadges(conflictsIn(state)), after),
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
  const { shifts, gotos, reductions = [], default: fallback, errors, accepts, decisions = [], conflicts = [] } = states[state];
  const move = (to) => h("span.move", h("code", symbolLink(entrySymbol(to))), muted(" → "), stateLink(to));
  const transitions = (set) => some(members(set).sort((a, b) => entrySymbol(a) - entrySymbol(b)), move, 12);
  const byRule = (rule) => ruleLink(rule, `rule ${rules[rule].number}`);
  const decision = ([rule, outcome, on]) => {
    const [level] = declarationOf(members(on)[0]);
    return h("div", byRule(rule), " before ", symbolLinks(members(on), 8), ": ", link(declarationId(level), outcome));
  };
  const conflict = ([token, canShift, rules]) => {
    const [taken, ...others] = [canShift && "shift", ...rules.map(byRule)].filter(Boolean);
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

function tableSection() {
  const columns = [...usedTokens, ...writtenSymbols];
  const cell = (tag, symbol, content) => h(symbol === writtenSymbols[0] ? `${tag}.divide` : tag, content);
  const row = (state) => {
    const cells = tableCells(state);
    const head = h("th", { scope: "row" }, stateLink(state));
    return h("tr", head, columns.map((symbol) => cell(cells[symbol]?.length > 1 ? "td.clash" : "td", symbol, joined(cells[symbol] ?? [], "/"))));
  };
  const headings = () => ["State", ...columns.map((symbol) => cell("th", symbol, h("code", symbolLink(symbol))))];
  return new Section({
    ...stateList,
    ...(columns.length > MAX_COLUMNS && { entries: [] }),
    id: "table",
    title: "Table",
    count: null,
    about: "Actions, then gotos: s3 shifts and goes to state 3, r3 reduces by rule 3. In a conflict the first action wins. A pale one is the state's default, for a token that cannot follow.",
    empty: h("p.empty", `A table of ${figure(columns.length)} columns would be too wide to read. Each state above has its row's entries.`),
    render: row,
    wrap: (rows) => table("table.grid", headings(), rows),
  });
}

/** For each symbol the state's action, then those that lost a conflict to it. */
function tableCells(state) {
  const { items, reductions = [], default: fallback, errors, accepts, conflicts = [] } = states[state];
  const cells = [];
  const reduce = (rule) => h("span.reduce", ruleLink(rule, `r${rules[rule].number}`));
  if (fallback !== undefined) {
    const [, , lookaheads] = items.find(([rule, dot]) => rule === fallback && dot === rules[rule].rhs.length);
    for (const token of range(tokens.length)) cells[token] = [h("span.fallback", `r${rules[fallback].number}`)];
    for (const token of members(lookaheads)) cells[token] = [reduce(fallback)];
  }
  for (const [rule, on] of reductions) for (const token of members(on)) cells[token] = [reduce(rule)];
  for (const to of successors(state)) cells[entrySymbol(to)] = [stateLink(to, isToken(entrySymbol(to)) ? `s${to}` : to)];
  for (const token of members(errors)) cells[token] = ["error"];
  if (accepts) cells[END] = [h("b", "accept")];
  for (const [token, canShift, rules] of conflicts) cells[token].push(...rules.slice(canShift ? 0 : 1).map(reduce));
  return cells;
}
