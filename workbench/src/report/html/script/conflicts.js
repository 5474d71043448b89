// The conflicts, one card for each cause.

function conflictsSection() {
  const choice = [
    "At ",
    h("b.dot", "•"),
    " the parser has a choice that the next token does not settle. Conflicts with one cause share a card.",
  ];
  const isInState = (conflict) => conflicts[conflict].states?.some((state) => filter.state(state));
  return new Section({
    id: "conflicts",
    title: "Conflicts",
    about: ll1 ? "Here the next token does not tell which rule of a nonterminal to expand." : choice,
    entries: range(conflicts.length),
    anchors: (conflict) => [conflictId(conflict)],
    matches: (conflict) => conflicts[conflict].rules.some((rule) => filter.rule(rule)) || isInState(conflict),
    render: ll1 ? predictionConflictCard : conflictCard,
  });
}

function conflictHeading(conflict, title) {
  return h("h3", link(conflictId(conflict), `${conflict + 1}.`), h("span", prose(title)));
}

function conflictCard(conflict) {
  const { title, state, token, choices, isAmbiguous, fixes, states, rules } = conflicts[conflict];
  const hasOtherRules = rules.some((rule) => !choices.some((choice) => choice.rule === rule));
  return h(
    "article.card.conflict",
    { id: conflictId(conflict) },
    conflictHeading(conflict, title),
    isAmbiguous && h("p", "The grammar is ambiguous: ", sentence(choices[0].derivation), " has two readings."),
    h("p", "In ", stateLink(state, `state ${state}`), ", before ", symbolLinks([token]), ", the parser can:"),
    h(
      "div.choices",
      choices.map((choice) => choiceBox(choice, isAmbiguous)),
    ),
    facts(
      states.length > 1 && ["All states", stateLinks(states)],
      hasOtherRules && ["All rules", ruleLines(rules)],
      fixes.length > 0 && ["Way out", fixes.map((fix) => h("p", prose(fix)))],
    ),
  );
}

function choiceBox({ rule, items, isTaken, derivation, missing }, isAmbiguous) {
  const action = rule === null ? "Shift" : ["Reduce by ", ruleLink(rule, `rule ${rules[rule].number}`)];
  return h(
    "div.choice",
    h("h4", action, " ", isTaken && badge("what it does", "good")),
    some(items, ([rule, dot]) => ruleLine(rule, dot), 3, ""),
    derivation && !isAmbiguous && h("p", "Right for ", sentence(derivation)),
    derivation ? tree(derivation) : h("p.muted", missing),
  );
}
