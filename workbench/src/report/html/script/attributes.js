// An attribute grammar: its classes, the visits of its symbols, each rule's graph, and its markers.

function attributeSections({ classes, symbols, rules, markers }) {
  const lines = (all) => facts(...all.map(([label, text]) => [label, h("code", text)]));
  const card = ([title, all]) => h("article.card", h("h3", h("code", title)), lines(all));
  const matches = ([title]) => filter.isPartOf(title);
  const verdictRow = ({ name, member, reason }) =>
    h("tr", h("th", { scope: "row" }, h("b", name)), h("td", memberBadge(member)), h("td.wide", prose(reason)));
  const ruleCard = ([rule, sequence]) =>
    h(
      "article.card",
      h("h3", h("code", rule.text), h("span.notes", `line ${rule.line}`)),
      rule.occurrences.length > 0 && h("div.scroll", dependencyGraph(rule)),
      sequence.length > 0 && lines(sequence),
    );
  const sections = [
    {
      id: "attribute-classes",
      title: "Evaluation",
      count: null,
      about: "Which classes the attributes are in. An ordered grammar gets visit sequences; others are evaluated on demand.",
      entries: classes,
      render: verdictRow,
      wrap: (rows) => table("table", ["Class", "Member", "Reason"], rows),
    },
    {
      id: "attributes",
      title: "Attributes",
      about: "What each visit to a node brings and returns, and how its attributes depend on each other.",
      empty: h("p.empty", "No symbol of the parser has an attribute."),
      entries: symbols,
      matches,
      render: card,
    },
    {
      id: "dependencies",
      title: "Dependencies",
      about:
        "A rule's left side is above, and its right side below. Inherited attributes are round. " +
        "An arrow is red if it is backward, and dashed if its copy is implied.",
      entries: rules,
      matches: ([rule]) => filter.isPartOf(rule.text),
      render: ruleCard,
    },
    markers && {
      id: "markers",
      title: "Markers",
      about: `Empty rules that would compute the inherited attributes during LR parsing: ${markers.conclusion}.`,
      empty: h("p.empty", `Markers for evaluation during LR parsing: ${markers.conclusion}.`),
      entries: markers.rules,
      matches,
      render: card,
    },
  ];
  return sections.filter(Boolean).map((it) => new Section(it));
}

const GRAPH = { margin: 24, boxHeight: 24, letter: 8, gap: 8, ownerGap: 36, between: 84, head: 7 };

/** A box for each occurrence, and a caption for each owner, in two centred rows. */
function placeOccurrences(occurrences) {
  const widthOf = (text) => [...text].length * GRAPH.letter;
  const owners = [];
  const boxes = occurrences.map(({ owner, symbol, attribute, inherited }) => {
    const caption = `${owner} ${symbol}`;
    if (owners.at(-1)?.caption !== caption) owners.push({ caption, row: owner === "$$" ? 0 : 1, boxes: [] });
    const box = { attribute, inherited, row: owners.at(-1).row, width: widthOf(attribute) + 24 };
    owners.at(-1).boxes.push(box);
    return box;
  });
  const ends = [0, 0];
  for (const owner of owners) {
    const inner = owner.boxes.reduce((sum, box) => sum + box.width + GRAPH.gap, -GRAPH.gap);
    const room = Math.max(inner, widthOf(owner.caption)) + GRAPH.ownerGap;
    Object.assign(owner, { inner, middle: ends[owner.row] + room / 2 });
    ends[owner.row] += room;
  }
  const width = Math.max(...ends);
  for (const owner of owners) {
    owner.middle += (width - ends[owner.row]) / 2;
    let left = owner.middle - owner.inner / 2;
    for (const box of [...owner.boxes.filter((it) => it.inherited), ...owner.boxes.filter((it) => !it.inherited)]) {
      box.left = left;
      left += box.width + GRAPH.gap;
    }
  }
  return { owners, boxes, width, hasChildren: ends[1] > 0 };
}

function dependencyGraph({ text, occurrences, equations }) {
  const { margin, boxHeight, between, head } = GRAPH;
  const { owners, boxes, width, hasChildren } = placeOccurrences(occurrences);
  const tops = [margin, margin + boxHeight + between];
  const height = hasChildren ? tops[1] + boxHeight + margin : margin + boxHeight + between / 2;
  // Arrows leave and enter a box on the side that faces the other row.
  const port = ({ left, width, row }, shift) => [left + width / 2 + shift, row ? tops[1] : tops[0] + boxHeight, row ? -1 : 1];
  const arrow = ({ target, backward, implied }, read) => {
    const [x1, y1, way1] = port(boxes[read], 5);
    const [x2, y2, way2] = port(boxes[target], -5);
    const bend = way1 === way2 ? Math.min(24 + Math.abs(x2 - x1) / 8, between / 2) : between / 2;
    const tone = backward.includes(read) ? ".chosen" : "";
    const curve = `M${x1} ${y1}C${x1} ${y1 + way1 * bend} ${x2} ${y2 + way2 * (bend + head)} ${x2} ${y2 + way2 * head}`;
    return [
      svg(`path${tone}`, { d: curve, "stroke-dasharray": implied ? "4 3" : undefined }),
      svg(`path${tone}`, { d: `M${x2} ${y2}l-3.5 ${way2 * head}h7z` }),
    ];
  };
  const drawBox = ({ attribute, inherited, left, width, row }) =>
    svg(
      inherited ? "g.token" : "g.nonterminal",
      svg("rect", { x: left, y: tops[row], width, height: boxHeight, rx: inherited ? boxHeight / 2 : 0 }),
      svg("text", { x: left + width / 2, y: tops[row] + 16 }, attribute),
    );
  return svg(
    "svg",
    { width, height, role: "img", "aria-label": `The dependencies of ${text}` },
    equations.map((equation) => equation.reads.map((read) => arrow(equation, read))),
    boxes.map(drawBox),
    owners.map(({ caption, middle, row }) => svg("text", { x: middle, y: row ? height - 6 : margin - 8 }, caption)),
  );
}
