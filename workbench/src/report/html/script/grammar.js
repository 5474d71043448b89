// The sections that every algorithm shares: rules, sets and tokens.

function rulesSection() {
  return new Section({
    id: "rules",
    title: "Rules",
    about: "Round boxes are tokens, and square ones lead to their rules.",
    entries: [...writtenSymbols, ACCEPT],
    count: (symbols) => symbols.flatMap(rulesOf).filter((rule) => rules[rule].number > 0 && filter.rule(rule)).length,
    pageSize: 15,
    anchors: (symbol) => [symbolId(symbol), ...rulesOf(symbol).map(ruleId)],
    matches: (symbol) => rulesOf(symbol).some((rule) => filter.rule(rule)),
    isNamed: (symbol) =>
      filter.names(
        spellings[symbol],
        rulesOf(symbol).map((rule) => rules[rule].number),
      ),
    render: nonterminalCard,
  });
}

function nonterminalCard(symbol) {
  const { nullable, first, follow } = nonterminalOf(symbol) ?? {};
  const isStart = data.starts.includes(symbol);
  const alternatives = preferring(rulesOf(symbol), (rule) => filter.rule(rule)).map(alternative);
  const about = facts(
    first !== undefined && ["FIRST", symbolLinks(members(first), 8)],
    follow !== undefined && ["FOLLOW", symbolLinks(members(follow), 8)],
    rulesUsing(symbol).length > 0 && ["Used in", uses(symbol)],
    statesAfter(symbol).length > 0 && ["Leads to", "state ", stateLinks(statesAfter(symbol), 8)],
  );
  return h(
    "article.card",
    { id: symbolId(symbol) },
    h("h3", h("code", symbolLink(symbol)), isStart && badge("start"), nullable && badge("nullable")),
    diagram(symbol),
    h("div.halves.under", h("div.alternatives", alternatives), about),
  );
}

function diagram(symbol) {
  const template = byId(`diagram-${symbol}`);
  return template && h("div.scroll.diagram", template.content.cloneNode(true));
}

function alternative(rule) {
  const { number, rhs, line } = rules[rule];
  const isFirstOfNumber = rules[rule - 1]?.number !== number;
  const reducers = statesCompleting(rule);
  const notes = [
    conflictsOf(rule).length && conflictBadges(conflictsOf(rule)),
    reducers.length && h("span", { title: "Where this rule is complete" }, "state ", stateLinks(reducers, 2)),
    number > 0 && `line ${line}`,
  ];
  return h(
    filter.rule(rule) ? "div.rule" : "div.rule.dimmed",
    { id: isFirstOfNumber ? ruleId(rule) : undefined },
    h("span.number", ruleLink(rule)),
    h("code", rightSide(rhs.map(symbolLink))),
    h("span.notes", joined(notes.filter(Boolean), " · ")),
  );
}

/** The rules that have `symbol` on their right side, by their left side. */
function uses(symbol) {
  const users = new Map();
  for (const rule of rulesUsing(symbol)) {
    const { lhs } = rules[rule];
    (users.get(lhs) ?? users.set(lhs, []).get(lhs)).push(rule);
  }
  const user = ([lhs, rules]) =>
    h(
      "span.use",
      h("code", symbolLink(lhs)),
      " ",
      h(
        "small",
        some(rules, (rule) => ruleLink(rule), 4, ", "),
      ),
    );
  return some([...users], user, 6);
}

function setsSection() {
  const row = (symbol) => {
    const { nullable, first, follow } = nonterminalOf(symbol);
    const cells = [nullable ? "yes" : muted("no"), symbolLinks(members(first)), symbolLinks(members(follow))];
    return h(
      "tr",
      h("th", { scope: "row" }, h("code", symbolLink(symbol))),
      cells.map((cell) => h("td", cell)),
    );
  };
  return new Section({
    id: "sets",
    title: "Sets",
    about: "Whether a nonterminal can be empty, the tokens that it can begin with, and those that can come after it.",
    entries: writtenSymbols,
    matches: (symbol) => filter.symbols([symbol]),
    isNamed: (symbol) => filter.names(spellings[symbol]),
    render: row,
    wrap: (rows) => table("table", ["Nonterminal", "Nullable", "FIRST", "FOLLOW"], rows),
  });
}

function tokensSection() {
  const row = (token) => {
    const name = h("code", symbolLink(token), aliasOf(token) && [" ", muted(aliasOf(token))]);
    const cells = [
      uses(token),
      ...(ll1 ? [] : [stateLinks(statesAfter(token)), declarationOf(token).map(declarationLink)]),
    ];
    return h(
      "tr",
      { id: symbolId(token) },
      h("th", { scope: "row" }, name),
      cells.map((cell) => h("td", cell)),
    );
  };
  return new Section({
    id: "tokens",
    title: "Tokens",
    about: [h("code", symbols[END]), " is the end of the input."],
    entries: range(tokens.length),
    anchors: (token) => [symbolId(token)],
    matches: (token) => filter.symbols([token]),
    isNamed: (token) => filter.names(spellings[token]),
    render: row,
    wrap: (rows) => table("table", ["Token", "Used in", ...(ll1 ? [] : ["Leads to state", "Precedence"])], rows),
  });
}
