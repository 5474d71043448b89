// What the page opens on: whether this parser is free of conflicts, and its attributes of cycles.

const PARSER_NAMES = {
  lr0: "LR(0)",
  slr: "SLR(1)",
  lalr: "LALR(1)",
  ielr: "IELR(1)",
  "canonical-lr": "canonical LR(1)",
  ll1: "LL(1)",
};

function verdict() {
  const circular = data.attributes?.classes.find((it) => it.class === "non_circular" && it.member === false);
  const error =
    circular &&
    h(
      "div.verdict.bad",
      h("h2", "An attribute depends on itself"),
      h("p", "The grammar is ", link("attribute-classes", "circular"), ": ", prose(circular.reason), "."),
    );
  return fragment(error, parserVerdict());
}

function parserVerdict() {
  const { algorithm, shift_reduce, reduce_reduce, ll1_conflicts } = data.counts;
  const total = ll1 ? ll1_conflicts : shift_reduce + reduce_reduce;
  const parser = `The ${PARSER_NAMES[algorithm]} parser has`;
  if (conflicts.length === 0) {
    const reason = data.settledByPrecedence
      ? [link("precedence", "Precedence"), " settles every choice that the rules leave open."]
      : "The next token always tells it what to do.";
    // There is no section of conflicts, so its address leads here.
    return h("div.verdict.good", { id: "conflicts" }, h("h2", `${parser} no conflicts`), h("p", reason));
  }
  const label = conflicts.length === 1 ? "the cause" : `the ${counted(conflicts.length, "cause")}`;
  const causes = ["See ", link("conflicts", label), " below. "];
  if (!ll1 && data.areExpected) {
    const heading = h("h2", `${parser} ${counted(total, "conflict")}, as expected`);
    return h("div.verdict", heading, h("p", causes, "The grammar declares them with ", h("code", "%expect"), "."));
  }
  const risk = "The parser always takes the same side, so it may misread or reject valid input.";
  return h("div.verdict.bad", h("h2", `${parser} ${counted(total, "conflict")}`), h("p", causes, risk));
}
