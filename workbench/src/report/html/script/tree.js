// Draws a derivation as a tree whose leaves, along the bottom, read as the example. Nothing
// recurses: a derivation may be thousands of rules deep.

const LEVEL_HEIGHT = 38;
const LABEL_HEIGHT = 22;
const ruler = document.createElement("canvas").getContext("2d");

/** The nodes in reading order, so that a parent comes before its children. */
function treeNodes(pieces) {
  const nodes = [];
  let parent;
  const add = (node) => {
    nodes.push(Object.assign(node, { parent, depth: parent ? parent.depth + 1 : 0, children: [] }));
    parent?.children.push(node);
    return node;
  };
  let isAfterDot = false;
  for (const piece of pieces) {
    if (piece === "close") {
      if (!parent.children.some((child) => child.kind !== "dot")) add({ kind: "nothing", label: "ε" });
      parent = parent.parent;
    } else if (piece === "dot") {
      parent.isChosen = true;
      add({ kind: "dot", label: "•" });
      isAfterDot = true;
    } else if ("open" in piece) {
      const rule = piece.open;
      const title = `rule ${rules[rule].number}, ${ruleText(rule)}`;
      parent = add({ kind: "nonterminal", label: symbols[rules[rule].lhs], id: ruleId(rule), title });
    } else {
      const kind = isToken(piece.leaf) ? "token" : "nonterminal";
      add({ kind, label: symbols[piece.leaf], id: symbolId(piece.leaf), isAhead: isAfterDot });
      isAfterDot = false;
    }
  }
  return nodes;
}

/** Gives each subtree a strip of its own, and each node its middle `x` and `y`. */
function layOut(nodes) {
  ruler.font = getComputedStyle(document.documentElement).getPropertyValue("--code-font");
  const bottom = nodes.reduce((deepest, node) => Math.max(deepest, node.depth), 0);
  const upwards = nodes.slice().reverse();
  for (const node of upwards) {
    node.branches = node.children.filter((child) => child.kind !== "dot");
    node.width = ruler.measureText(node.label).width + (node.id ? 14 : 2);
    // An only child gets room to stand right below, also with the dot beside it.
    if (node.branches.length === 1) node.branches[0].strip = Math.max(node.branches[0].strip, node.width + 8);
    node.inner = node.children.reduce((sum, child) => sum + child.strip, 0);
    node.strip = Math.max(node.width + 8, node.inner);
  }
  for (const node of nodes) {
    node.left = node.parent?.free ?? 0;
    if (node.parent) node.parent.free += node.strip;
    node.free = node.left + (node.strip - node.inner) / 2;
    node.y = (node.children.length ? node.depth : bottom) * LEVEL_HEIGHT + LABEL_HEIGHT / 2 + 2;
  }
  for (const node of upwards) {
    const { branches } = node;
    const wish = branches.length ? (branches[0].x + branches.at(-1).x) / 2 : node.left + node.strip / 2;
    const margin = node.width / 2 + 4;
    node.x = Math.min(Math.max(wish, node.left + margin), node.left + node.strip - margin);
  }
  return { width: Math.ceil(nodes[0].strip), height: bottom * LEVEL_HEIGHT + LABEL_HEIGHT + 4 };
}

function tree(pieces) {
  const nodes = treeNodes(pieces);
  const size = layOut(nodes);
  const half = LABEL_HEIGHT / 2;
  const edge = ({ parent, x, y }) =>
    svg(parent.isChosen ? "path.chosen" : "path", {
      d: `M${parent.x} ${parent.y + half}V${parent.y + LEVEL_HEIGHT / 2}H${x}V${y - half}`,
    });
  const box = ({ kind, isChosen, isAhead, label, id, title, x, y, width }) => {
    const text = svg("text", { x, y: y + 4.5 }, label);
    if (!id) return svg(`g.${kind}`, text);
    const rx = kind === "token" ? half : 3;
    const outline = svg("rect", { x: x - width / 2, y: y - half, width, height: LABEL_HEIGHT, rx });
    const emphasis = isChosen ? ".chosen" : isAhead ? ".ahead" : "";
    return svg(`a.${kind}${emphasis}`, { href: address(id) }, title && svg("title", title), outline, text);
  };
  const edges = nodes.filter((node) => node.parent && node.kind !== "dot").map(edge);
  const frame = h(
    "div.scroll",
    svg("svg.tree", { ...size, role: "group", "aria-label": "Derivation" }, edges, nodes.map(box)),
  );
  // A tree that is larger than its frame starts out showing the dot.
  const dot = nodes.find((node) => node.kind === "dot");
  requestAnimationFrame(() => frame.scrollTo(dot.x - frame.clientWidth / 2, dot.y));
  return frame;
}

/** The leaves of a derivation, and its dot. */
function sentence(pieces) {
  const word = (piece) => (piece === "dot" ? h("b.dot", "•") : piece.leaf !== undefined && symbolLink(piece.leaf));
  return h("code.sentence", joined(pieces.map(word).filter(Boolean)));
}
