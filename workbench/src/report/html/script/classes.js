// Which classes the grammar is in, and why not.

function classesSection() {
  const verdict = (member) =>
    member === null ? badge("not reached") : member ? badge("yes", "good") : badge("no", "bad");
  const row = ({ name, member, reason, state, items }) => {
    const [before, ...after] = (reason ?? "").split(`state ${state}`);
    const why = state === null ? prose(reason ?? "") : [before, " ", stateLink(state, `state ${state}`), after];
    const evidence = some(items, ([rule, dot]) => ruleLine(rule, dot), 3, "");
    return h(
      "tr",
      h("th", { scope: "row" }, h("b", name)),
      h("td", verdict(member)),
      h("td.wide", h("div.halves", h("div", why), h("div", evidence))),
    );
  };
  return new Section({
    id: "classes",
    title: "Classes",
    count: null,
    about: [
      "These verdicts leave precedence aside.",
      data.settledByPrecedence && [" With ", link("precedence", "its precedence"), " this parser has no conflicts."],
    ],
    entries: data.classes,
    render: row,
    wrap: (rows) => table("table", ["Class", "Member", "Reason"], rows),
  });
}
