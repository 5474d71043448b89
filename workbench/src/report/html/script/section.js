// A section of the page: a list of entries, of which only one page is in the document.

/** A section with no more entries has them all on one page. */
const MAX_UNPAGED = 60;

const SECTION_DEFAULTS = {
  pageSize: 20,
  wrap: (elements) => elements,
  anchors: () => [],
  isNamed: () => false,
  count: (entries) => entries.length,
};

class Section {
  /**
   * - `id`, `title`, `about`: its anchor, its heading, and a line on how to read it
   * - `entries`, `pageSize`: what it lists, and how many at a time
   * - `render(entry)`, `wrap(elements)`: an entry's element, and what holds a page of them
   * - `anchors(entry)`: the ids within that element
   * - `matches(entry)`, `isNamed(entry)`: whether the filter, if it applies, shows it, and shows it first
   * - `count(entries)`: the number on its tab, or `null` for a tab without one
   * - `empty`: what stands there if there are no entries at all
   */
  constructor(definition) {
    Object.assign(this, SECTION_DEFAULTS, definition);
    this.isPaged = this.entries.length > MAX_UNPAGED;
    if (!this.isPaged) this.pageSize = MAX_UNPAGED;
    this.page = 0;
    this.body = h("div");
    this.pagers = [new Pager(this), new Pager(this)];
    this.explanation = h("p.about", this.about);
    const heading = h("div.heading", h("h2", this.title), this.pagers[0].element);
    this.element = h("section", { id: this.id }, heading, this.explanation, this.body, this.pagers[1].element);
    this.counter = h("span.count");
    this.tab = link(this.id, this.title, this.counter);
  }

  /** The entry whose element has this id within it. */
  find(id) {
    this.owners ??= new Map(this.entries.flatMap((entry) => this.anchors(entry).map((it) => [it, entry])));
    return this.owners.get(id);
  }

  /** Applies the filter. The entry with the id `target` is listed whatever the filter says. */
  select(target) {
    this.matching = this.entries;
    if (filter.isActive && this.matches) this.matching = preferring(this.entries.filter(this.matches), this.isNamed);
    this.counter.textContent = this.count ? figure(this.count(this.matching)) : "";
    const wanted = this.find(target);
    this.guest = this.matching.includes(wanted) ? undefined : wanted;
    this.listed = this.guest === undefined ? this.matching : [this.guest, ...this.matching];
    if (wanted !== undefined) this.page = Math.floor(this.listed.indexOf(wanted) / this.pageSize);
  }

  draw(page = this.page) {
    this.page = page * this.pageSize < this.listed.length ? page : 0;
    const start = this.page * this.pageSize;
    const shown = this.listed.slice(start, start + this.pageSize);
    // What is already there stays, with all that the reader has unfolded.
    const key = JSON.stringify([filter.words, shown]);
    if (key !== this.drawn) this.body.replaceChildren(fragment(this.#content(shown)));
    this.drawn = key;
    this.explanation.hidden = !shown.length;
    for (const pager of this.pagers) pager.draw();
  }

  #content(shown) {
    if (!this.entries.length) return this.empty;
    const clear = h("button", { type: "button", onclick: () => clearFilter() }, "Clear the filter");
    if (!shown.length) return h("p.empty", "Nothing here matches the filter. ", clear);
    const note =
      shown[0] === this.guest &&
      h("p.note", "The first entry is here for the link you followed. It does not match the filter. ", clear);
    return [note, this.wrap(shown.map((entry) => this.render(entry)))];
  }
}

/** Previous, next, and a menu of all pages. */
class Pager {
  constructor(section) {
    this.section = section;
    const button = (label, text, step) =>
      h("button", { type: "button", "aria-label": label, onclick: () => this.#turnTo(section.page + step) }, text);
    this.previous = button("Previous page", "‹", -1);
    this.next = button("Next page", "›", 1);
    this.menu = h("select", { "aria-label": "Page", onchange: () => this.#turnTo(this.menu.selectedIndex) });
    const label = { role: "group", "aria-label": `Pages of ${section.title}` };
    this.element = h("div.pager", label, this.previous, this.menu, this.next);
  }

  draw() {
    const { listed, page, pageSize } = this.section;
    const pages = Math.ceil(listed.length / pageSize);
    this.element.hidden = pages < 2;
    if (this.total !== listed.length) {
      const option = (page) => h("option", `Page ${page + 1} of ${pages}`);
      this.menu.replaceChildren(fragment(range(pages).map(option)));
      this.total = listed.length;
    }
    this.menu.selectedIndex = page;
    this.previous.disabled = page === 0;
    this.next.disabled = page === pages - 1;
  }

  #turnTo(page) {
    const { section } = this;
    const used = ["previous", "next"].find((name) => this[name] === document.activeElement);
    section.draw(page);
    section.element.scrollIntoView();
    const top = section.pagers[0];
    (top[used]?.disabled === false ? top[used] : top.menu).focus({ preventScroll: true });
  }
}
