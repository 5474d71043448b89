// Symbols, rules and states as links, and the ids that they lead to.

/** `$accept` has a rule for each start symbol, and all have the number 0. */
const ruleId = (rule) => `rule-${rules[rule].number}`;
const symbolId = (symbol) => `symbol-${symbols[symbol]}`;
const stateId = (state) => `state-${state}`;
const conflictId = (conflict) => `conflict-${conflict + 1}`;
const declarationId = (level) => `precedence-${level + 1}`;

const address = (id) => `#${encodeURIComponent(id)}`;
const link = (id, ...content) => h("a", { href: address(id) }, content);

function symbolLink(symbol) {
  const kind = (isToken(symbol) ? "token" : "nonterminal") + (filter.marks(symbol) ? ".hit" : "");
  return h(`a.${kind}`, { href: address(symbolId(symbol)), title: aliasOf(symbol) }, symbols[symbol]);
}

/** How many symbols are shown on either side of an item's dot, or from the start of a quoted rule. */
const REACH = 24;

/** The words of a right side, of which only those within reach are spelled out. */
function excerpt(rule, dot, spell, mark) {
  const { rhs } = rules[rule];
  const start = Math.max(0, (dot ?? 0) - REACH);
  const end = (dot ?? 0) + REACH;
  const words = rhs.slice(start, end).map((symbol) => spell(symbol));
  if (dot !== undefined) words.splice(dot - start, 0, mark);
  return [start > 0 && "…", ...words, end < rhs.length && "…"].filter(Boolean);
}

function ruleText(rule, dot) {
  const words = excerpt(rule, dot, (symbol) => symbols[symbol], "•");
  return `${symbols[rules[rule].lhs]}: ${words.join(" ") || "%empty"}`;
}

function ruleLink(rule, label = rules[rule].number) {
  return h("a", { href: address(ruleId(rule)), title: ruleText(rule) }, label);
}

function stateLink(state, label = state) {
  const title = states[state].items
    .slice(0, 6)
    .map(([rule, dot]) => ruleText(rule, dot))
    .join("\n");
  return h("a", { href: address(stateId(state)), title }, label);
}

const rightSide = (words) => (words.length ? joined(words) : muted("%empty"));

/** A rule with its number. With a `dot` it is an item. */
function ruleLine(rule, dot, ...notes) {
  const words = excerpt(rule, dot, symbolLink, h("b.dot", "•"));
  const body = h("code", symbolLink(rules[rule].lhs), muted(": "), rightSide(words));
  return h("div.rule", h("span.number", ruleLink(rule)), body, notes);
}

const ruleLines = (rules, limit = 6) => some(rules, (rule) => ruleLine(rule), limit, "");
const stateLinks = (states, limit = 12) => some(states, stateLink, limit, ", ");

function conflictBadges(conflicts) {
  return some(
    conflicts,
    (conflict) => h("a.badge.bad", { href: address(conflictId(conflict)) }, `conflict ${conflict + 1}`),
    2,
  );
}

function symbolLinks(symbols, limit) {
  return symbols.length ? h("code.set", some(symbols, symbolLink, limit)) : muted("none");
}

const backtickedNames = symbols.filter((name) => name.includes("`"));

/** Shows what a message has in backticks as code, unless it quotes a name that holds a backtick. */
function prose(text) {
  if (backtickedNames.some((name) => text.includes(name))) return text;
  return text.split("`").map((part, place) => (place % 2 ? h("code", part) : part));
}
