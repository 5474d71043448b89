// What the filter lets through. Each of its words must be part of a symbol's name or alias, in any
// case, or be the number of the rule or state.

const spellings = symbols.map((name, symbol) =>
  [name, tokens[symbol]?.text, aliasOf(symbol)].filter(Boolean).map((it) => it.toLowerCase()),
);

class Filter {
  constructor(text) {
    this.text = text;
    this.words = text.toLowerCase().split(/\s+/).filter(Boolean);
    this.isActive = this.words.length > 0;
    this.hits = this.words.map((word) => spellings.map((all) => all.some((it) => it.includes(word))));
  }

  /** Whether every word is `number` or is in one of `symbols`. */
  #covers(symbols, number) {
    return this.words.every((word, place) => word === `${number}` || symbols.some((it) => this.hits[place][it]));
  }

  marks(symbol) {
    return this.hits.some((hits) => hits[symbol]);
  }

  /** Whether a word is the whole of one of `names`. Such entries are listed first. */
  names(...names) {
    return names.flat().some((name) => this.words.includes(`${name}`));
  }

  /** Whether every word is part of `name`, which need not be a symbol's. */
  isPartOf(name) {
    return this.words.every((word) => name.toLowerCase().includes(word));
  }

  symbols(symbols) {
    return this.#covers(symbols, "");
  }

  rule(rule, number = rules[rule].number) {
    return this.#covers([rules[rule].lhs, ...rules[rule].rhs], number);
  }

  state(state) {
    return states[state].items.some(([rule]) => this.rule(rule, state));
  }
}

let filter = new Filter("");
