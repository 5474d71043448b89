// The rules: a card for each name that the user defined. The diagram shows what was written, and
// the numbered rules below it are what the parser works with.

const cardId = (card) => `symbol-${cards[card].name}`;

/** The nonterminals that a card lists: its own, if the parser has it, and then the synthetic ones. */
function symbolsOn(card) {
  const { symbol, synthetic } = cards[card];
  return symbol === null ? synthetic : [symbol, ...synthetic];
}

const rulesOn = (card) => symbolsOn(card).flatMap(rulesOf);

function rulesSection() {
  return new Section({
    id: "rules",
    title: "Rules",
    about: "Round boxes are tokens, and square ones lead to their rules.",
    entries: range(cards.length),
    count: (cards) => cards.flatMap(rulesOn).filter((rule) => rules[rule].number > 0 && filter.rule(rule)).length,
    pageSize: 15,
    anchors: (card) => [cardId(card), ...symbolsOn(card).map(symbolId), ...rulesOn(card).map(ruleId)],
    matches: (card) => filter.isPartOf(cards[card].name) || rulesOn(card).some((rule) => filter.rule(rule)),
    isNamed: (card) =>
      filter.names(
        cards[card].name.toLowerCase(),
        rulesOn(card).map((rule) => rules[rule].number),
      ),
    render: ruleCard,
  });
}

function ruleCard(card) {
  const { title, line, isInline, hasParameters, symbol, synthetic } = cards[card];
  const isUseless = hasParameters ? !isInline && !synthetic.length : !isInline && symbol === null;
  const heading = h(
    "h3",
    h("code", symbol === null ? link(cardId(card), title) : symbolLink(symbol)),
    data.starts.includes(symbol) && badge("start"),
    symbol !== null && nonterminalOf(symbol).nullable && badge("nullable"),
    isInline && badge("%inline"),
    isUseless && badge("useless"),
    symbol === null && h("span.notes", `line ${line}`),
  );
  const alternatives = h(
    "div.alternatives",
    symbol !== null && alternativesOf(symbol, false),
    symbol === null && isInline && h("p.caption", "Its alternatives are part of the rules that use it."),
    synthetic.length > 0 && h("p.caption", "Rules that yaccgen adds for it"),
    synthetic.map((it) => h("div.synthetic", { id: symbolId(it) }, alternativesOf(it, true))),
  );
  return h(
    "article.card",
    { id: cardId(card) },
    heading,
    h("div.scroll.diagram", byId(`diagram-${card}`).content.cloneNode(true)),
    h("div.halves.under", alternatives, symbol === null ? writtenUses(card) : nonterminalFacts(symbol)),
  );
}

function writtenUses(card) {
  const { users } = cards[card];
  const user = (card) => link(cardId(card), cards[card].title);
  return facts(users.length > 0 && ["Used in", h("code.set", some(users, user, 6))]);
}

function nonterminalFacts(symbol) {
  const { first, follow } = nonterminalOf(symbol);
  return facts(
    ["FIRST", symbolLinks(members(first), 8)],
    ["FOLLOW", symbolLinks(members(follow), 8)],
    rulesUsing(symbol).length > 0 && ["Used in", uses(symbol)],
    statesAfter(symbol).length > 0 && ["Leads to", "state ", stateLinks(statesAfter(symbol), 8)],
  );
}

/** The rules of a nonterminal, with those that match the filter first. */
function alternativesOf(symbol, withLeftSide) {
  return preferring(rulesOf(symbol), (rule) => filter.rule(rule)).map((rule) => alternative(rule, withLeftSide));
}

function alternative(rule, withLeftSide) {
  const { number, lhs, rhs, line } = rules[rule];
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
    h("code", withLeftSide && [symbolLink(lhs), muted(": ")], rightSide(rhs.map(symbolLink))),
    h("span.notes", joined(notes.filter(Boolean), " · ")),
  );
}
