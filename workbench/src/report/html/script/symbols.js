// The sections that list symbols: the sets of the nonterminals, and the tokens.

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
    entries: nonterminalSymbols,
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
