// Fills in the header and connects the keys and buttons.

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "/" && event.target !== input) {
    event.preventDefault();
    input.focus({ preventScroll: true });
    input.select();
  } else if (event.key === "Escape" && input.value) {
    event.preventDefault();
    clearFilter();
  } else if (event.key === "Enter" && event.target === input) {
    event.preventDefault();
    applyFilter();
    const section = currentSection();
    (section.body.querySelector("a") ?? section.tab).focus();
  }
}

function switchTheme() {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

function summary() {
  const { algorithm, rules, states, shift_reduce, reduce_reduce, ll1_conflicts } = data.counts;
  const ofParser = ll1
    ? [counted(ll1_conflicts, "LL(1) conflict")]
    : [
        counted(states, "state"),
        counted(shift_reduce, "shift/reduce conflict"),
        counted(reduce_reduce, "reduce/reduce conflict"),
      ];
  return [h("code", algorithm), counted(rules, "rule"), ...ofParser];
}

function start() {
  byId("name").textContent = data.file.split(/[\\/]/).at(-1);
  byId("name").title = data.file;
  byId("verdict").append(verdict());
  byId("summary").append(fragment(summary().map((it) => h("span", it))));
  document.querySelector("nav").append(...sections.map((it) => it.tab));
  document.querySelector("main").append(...sections.map((it) => it.element));

  const makeRoomForHeader = () => (document.documentElement.style.scrollPaddingTop = `${header.offsetHeight + 12}px`);
  makeRoomForHeader();
  new ResizeObserver(makeRoomForHeader).observe(header);

  // A large page takes longer to draw than a key to press, so it waits for a pause in the typing.
  input.oninput = sections.some((it) => it.isPaged) ? afterPause(applyFilter, 120) : applyFilter;
  byId("theme").onclick = switchTheme;
  addEventListener("click", followLink);
  addEventListener("keydown", onKey);
  addEventListener("scroll", onViewChange, { passive: true });
  addEventListener("popstate", ({ state }) => (state ? restore(state) : goToAddress()));

  history.scrollRestoration = "manual";
  // After a reload the file may hold another grammar, so only the filter and the address count.
  input.value = history.state?.text ?? "";
  goToAddress();
}

start();
