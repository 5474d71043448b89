// Building elements. Strings become text nodes and nothing here parses markup, so no name can be
// taken for a tag. The files of this folder are joined into one script and share its scope.

/** `h("p.note", {id}, …children)`. Attributes are optional; children may be nested, false or absent. */
const h = (selector, ...content) => build("http://www.w3.org/1999/xhtml", selector, content);
const svg = (selector, ...content) => build("http://www.w3.org/2000/svg", selector, content);
const fragment = (...children) => fill(new DocumentFragment(), children);

function build(namespace, selector, content) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElementNS(namespace, tag);
  if (classes.length) element.setAttribute("class", classes.join(" "));
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value !== undefined) element.setAttribute(name, value);
  }
  return fill(element, content);
}

function fill(parent, children) {
  for (const child of children) {
    if (Array.isArray(child)) fill(parent, child);
    else if (child || child === 0) parent.append(child);
  }
  return parent;
}

const byId = (id) => document.getElementById(id);
const figure = new Intl.NumberFormat("en").format;
const counted = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
const joined = (parts, gap = " ") => parts.map((part, place) => [place > 0 && gap, part]);
const range = (length) => Array.from({ length }, (_, place) => place);
const preferring = (all, test) => [...all.filter((it) => test(it)), ...all.filter((it) => !test(it))];
const badge = (text, tone = "plain") => h(`span.badge.${tone}`, text);
const muted = (...content) => h("span.muted", content);

/** The first few of `values`, and a button for the rest. */
function some(values, render, limit = 14, gap = " ") {
  const draw = (part) =>
    joined(
      part.map((value) => render(value)),
      gap,
    );
  // A button would take as much room as the one or two values that it hides.
  if (values.length <= limit + 2) return draw(values);
  const onclick = ({ target }) => {
    const rest = fragment(draw(values.slice(limit)));
    const first = rest.querySelector("a");
    target.replaceWith(rest);
    first?.focus({ preventScroll: true });
  };
  const more = h("button.more", { type: "button", onclick }, `${figure(values.length - limit)} more`);
  return [draw(values.slice(0, limit)), gap, more];
}

/** Labelled lines, from `[label, content]` pairs. Falsy ones are left out. */
function facts(...lines) {
  return h(
    "dl",
    lines.filter(Boolean).map(([label, ...content]) => [h("dt", label), h("dd", content)]),
  );
}

function table(selector, headings, rows) {
  const head = h(
    "tr",
    headings.map((it) => (it instanceof HTMLTableCellElement ? it : h("th", { scope: "col" }, it))),
  );
  return h("div.scroll.card", h(selector, h("thead", head), h("tbody", rows)));
}

/** A function that runs `task` once it has not been called for some milliseconds. */
function afterPause(task, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(task, milliseconds);
  };
}
