// Puts the sections together and moves between them. The address names the target; the history
// entry also keeps the filter, the pages, the scroll position and the focus, so going back
// restores the view.

const sections = [
  ...(conflicts.length ? [conflictsSection()] : []),
  rulesSection(),
  ...(data.attributes ? attributeSections(data.attributes) : []),
  setsSection(),
  ...(ll1 ? [lookaheadsSection(), predictionSection()] : [statesSection(), tableSection(), precedenceSection()]),
  tokensSection(),
  classesSection(),
];

/** The sections whose matches are counted beside the filter. They stay visible without a match. */
const mainSections = sections.filter(({ id }) => id === "rules" || id === "states");

const input = byId("filter");
const header = document.querySelector("header");

/** The id that the reader last went to. The filter does not hide it until the filter changes. */
let target = "";

/** Without `pages`, each section stays on its page or turns to that of the target. */
function draw(pages) {
  filter = new Filter(input.value);
  sections.forEach((section, place) => {
    section.select(target);
    section.draw(pages?.[place]);
    // Sections that have nothing to say about the filter make room for those that do.
    const isIdle = filter.isActive && !(section.matches && section.listed.length) && !mainSections.includes(section);
    section.element.hidden = isIdle && section.id !== target;
  });
  byId("verdict").hidden = filter.isActive && target !== "conflicts";
  requestAnimationFrame(onViewChange);
  byId("matches").textContent = filter.isActive ? matchCounts() : "";
  document.querySelector(".target")?.classList.remove("target");
  byId(target)?.classList.add("target");
  const isMissing = !["", "top"].includes(target) && !byId(target);
  byId("missing").hidden = !isMissing;
  byId("missing").textContent = `This report has no “${target}”.`;
}

function matchCounts() {
  const share = ({ id, count, matching }) => `${figure(count(matching))} of ${figure(data.counts[id])} ${id}`;
  return mainSections.map(share).join(", ");
}

function addressedId() {
  const id = location.hash.slice(1);
  try {
    return decodeURIComponent(id);
  } catch {
    return id;
  }
}

function goToAddress() {
  target = addressedId();
  draw();
  const element = byId(target);
  if (!element) return scrollTo(0, 0);
  element.scrollIntoView();
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
}

function remember() {
  const pages = sections.map((it) => it.page);
  const focused = [...document.querySelectorAll("a")].indexOf(document.activeElement);
  history.replaceState({ text: input.value, target, pages, top: scrollY, focused }, "");
}

function restore({ text, target: remembered, pages, top, focused }) {
  input.value = text;
  target = remembered;
  draw(pages);
  scrollTo(0, top);
  document.querySelectorAll("a")[focused]?.focus({ preventScroll: true });
}

function followLink(event) {
  const anchor = event.target.closest("a");
  if (!anchor || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  remember();
  const href = anchor.getAttribute("href");
  if (href !== location.hash) history.pushState(null, "", href);
  goToAddress();
}

/** The last section that begins above or just under the header. */
function currentSection() {
  const visible = sections.filter(({ element }) => !element.hidden);
  const line = header.offsetHeight + 80;
  return visible.findLast(({ element }) => element.getBoundingClientRect().top < line) ?? visible[0];
}

/** Stays with the section that is being read if it has matches, and else starts from the top. */
function applyFilter() {
  if (input.value === filter.text) return;
  const reading = scrollY > 0 && currentSection();
  target = "";
  draw(sections.map(() => 0));
  if (reading && reading.matching.length > 0) reading.element.scrollIntoView();
  else scrollTo(0, 0);
}

/** Stays with the target, if there is one. */
function clearFilter() {
  input.value = "";
  if (target) goToAddress();
  else applyFilter();
}

/** Browsers limit how often the history may be written. */
const rememberSoon = afterPause(remember, 300);

function onViewChange() {
  const current = currentSection();
  for (const section of sections) section.tab.ariaCurrent = section === current ? "location" : null;
  rememberSoon();
}
