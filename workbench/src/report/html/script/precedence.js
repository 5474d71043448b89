// What each precedence declaration decided.

const declarationLink = (level) => h("code", link(declarationId(level), declarations[level].directive));

function precedenceSection() {
  return new Section({
    id: "precedence",
    title: "Precedence",
    about:
      "Where a complete rule meets a token, the later of their two declarations wins, " +
      "and within one declaration its associativity decides. A decision is listed under both.",
    empty: h("p.empty", "The grammar declares no precedence."),
    entries: range(declarations.length),
    anchors: (level) => [declarationId(level)],
    matches: (level) => filter.symbols(declarations[level].tokens),
    render: declarationCard,
  });
}

function declarationCard(level) {
  const { tokens, line, idle, decisions } = declarations[level];
  const decision = ({ rule, tokens, outcome, reason, states }) =>
    h(
      "div.decision",
      ruleLine(rule),
      h("span", "before ", symbolLinks(members(tokens), 6)),
      h("span", h("b", outcome), " ", muted(reason)),
      h("span.notes", "state ", stateLinks(members(states), 3)),
    );
  return h(
    "article.card",
    { id: declarationId(level) },
    h("h3", declarationLink(level), symbolLinks(tokens), h("span.notes", `line ${line}`)),
    members(idle).length > 0 && h("p.muted", "Nothing is decided by ", symbolLinks(members(idle)), "."),
    some(decisions, decision, 6, ""),
  );
}
