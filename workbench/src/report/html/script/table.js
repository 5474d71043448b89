// The action and goto table of an LR parser.

/** With more symbols the table is too wide to read. */
const MAX_COLUMNS = 120;

function tableSection() {
  const columns = [...usedTokens, ...nonterminalSymbols];
  const cell = (tag, symbol, content) => h(symbol === nonterminalSymbols[0] ? `${tag}.divide` : tag, content);
  const row = (state) => {
    const cells = tableCells(state);
    const head = h("th", { scope: "row" }, stateLink(state));
    return h(
      "tr",
      head,
      columns.map((symbol) =>
        cell(cells[symbol]?.length > 1 ? "td.clash" : "td", symbol, joined(cells[symbol] ?? [], "/")),
      ),
    );
  };
  const headings = () => ["State", ...columns.map((symbol) => cell("th", symbol, h("code", symbolLink(symbol))))];
  return new Section({
    ...stateList,
    ...(columns.length > MAX_COLUMNS && { entries: [] }),
    id: "table",
    title: "Table",
    count: null,
    about:
      "Actions, then gotos: s3 shifts and goes to state 3, r3 reduces by rule 3. " +
      "In a conflict the first action wins. A pale one is the state's default, for a token that cannot follow.",
    empty: h(
      "p.empty",
      `A table of ${figure(columns.length)} columns would be too wide to read. Each state above has its row's entries.`,
    ),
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
  for (const to of members(states[state].shifts)) cells[entrySymbol(to)] = [stateLink(to, `s${to}`)];
  for (const to of members(states[state].gotos)) cells[entrySymbol(to)] = [stateLink(to)];
  for (const token of members(errors)) cells[token] = ["error"];
  if (accepts) cells[END] = [h("b", "accept")];
  for (const [token, canShift, rules] of conflicts) {
    const losers = canShift || members(errors).includes(token) ? rules : rules.slice(1);
    cells[token].push(...losers.map(reduce));
  }
  return cells;
}
