// A top-down parser: its conflicts, the lookahead set of each rule, and the prediction table.

const rowId = (symbol) => `row-${symbols[symbol]}`;

function predictionConflictCard(conflict) {
  const { title, nonterminal, tokens, rules, evidence, fix } = conflicts[conflict];
  const [taken, ...others] = rules;
  const role = ([rule, dot, text]) => ruleLine(rule, dot, h("span.notes", prose(text)));
  return h(
    "article.card.conflict",
    { id: conflictId(conflict) },
    conflictHeading(conflict, title),
    facts(
      [
        "Expanding",
        h("code", symbolLink(nonterminal)),
        " before ",
        symbolLinks(tokens),
        muted(" · "),
        link(rowId(nonterminal), "its row of the table"),
      ],
      ["It takes", ruleLine(taken)],
      ["And not", ruleLines(others)],
      evidence.length > 0 && ["Because", some(evidence, role, 8, "")],
      fix && ["Way out", prose(fix)],
    ),
  );
}

function lookaheadsSection() {
  const row = ([rule, set]) =>
    h(
      "tr",
      h("td", ruleLine(rule, undefined, conflictBadges(conflictsOf(rule)))),
      h("td.half", symbolLinks(members(set))),
    );
  return new Section({
    id: "lookaheads",
    title: "Lookaheads",
    count: null,
    about: "The tokens that predict a rule: FIRST of its right side, and FOLLOW of its left if the right can be empty.",
    entries: ll1.lookaheads,
    pageSize: 50,
    matches: ([rule]) => filter.rule(rule),
    render: row,
    wrap: (rows) => table("table", ["Rule", "Lookahead set"], rows),
  });
}

function predictionSection() {
  const contents = (symbol) => ll1.table[symbol - tokens.length];
  const choices = (rules) =>
    joined(
      rules.map((rule) => ruleLink(rule)),
      "/",
    );
  const row = (symbol, cells) =>
    h("tr", { id: rowId(symbol) }, h("th", { scope: "row" }, h("code", symbolLink(symbol))), cells);
  const gridRow = (symbol) => {
    const cells = [];
    for (const [rules, on] of contents(symbol)) for (const token of members(on)) cells[token] = rules;
    return row(
      symbol,
      usedTokens.map((token) => h(cells[token]?.length > 1 ? "td.clash" : "td", choices(cells[token] ?? []))),
    );
  };
  const listRow = (symbol) => {
    const entry = ([rules, on]) =>
      h(
        "div",
        h(rules.length > 1 ? "span.clash" : "span", "rule ", choices(rules)),
        " on ",
        symbolLinks(members(on), 8),
      );
    return row(symbol, h("td.wide", some(contents(symbol), entry, 6, "")));
  };
  const isGrid = usedTokens.length <= MAX_COLUMNS;
  const headings = () => (isGrid ? usedTokens.map((token) => h("code", symbolLink(token))) : ["Predictions"]);
  return new Section({
    id: "table",
    title: "Table",
    count: null,
    about:
      "The rule by which to expand a nonterminal before each token. " +
      "In a conflict the first wins. Any other token is an error.",
    entries: nonterminalSymbols,
    anchors: (symbol) => [rowId(symbol)],
    matches: (symbol) => filter.symbols([symbol]),
    render: isGrid ? gridRow : listRow,
    wrap: (rows) => table(isGrid ? "table.grid" : "table", ["Nonterminal", ...headings()], rows),
  });
}
