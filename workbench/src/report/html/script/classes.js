// Which classes the grammar is in, and why not.

const memberBadge = (member) => (member === null ? badge("not reached") : member ? badge("yes", "good") : badge("no"));

function classesSection() {
  const row = ({ name, member, reason, state, items }) => {
    const why = [prose(reason ?? ""), state !== null && [" in ", stateLink(state, `state ${state}`)]];
    const evidence = some(items, ([rule, dot]) => ruleLine(rule, dot), 3, "");
    return h(
      "tr",
      h("th", { scope: "row" }, h("b", name)),
      h("td", memberBadge(member)),
      h("td.wide", h("div.halves", h("div", why), h("div", evidence))),
    );
  };
  return new Section({
    id: "classes",
    title: "Classes",
    count: null,
    about: [
      "Which textbook classes the grammar is in, leaving its precedence aside. A parser can work well outside them.",
      data.settledByPrecedence && [" With ", link("precedence", "its precedence"), " this parser has no conflicts."],
    ],
    entries: data.classes,
    render: row,
    wrap: (rows) => table("table", ["Class", "Member", "Reason"], rows),
  });
}
