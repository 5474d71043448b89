// Uses the page of `yaccgen report --format html` in Chromium. `.ci/browser` runs this file.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, it } from "node:test";
import { pathToFileURL } from "node:url";

import { Browser } from "./chromium.mjs";

const { YACCGEN } = process.env;
assert.ok(YACCGEN, "YACCGEN must be the absolute path of the yaccgen command");

const MARKUP = readFileSync(new URL("markup.y", import.meta.url), "utf8");
const FILE_NAME = `<b>"&amp;'<!--.y`;
const DANGLING_ELSE = `%token IF THEN ELSE ID\n%%\nstmt: IF cond THEN stmt | IF cond THEN stmt ELSE stmt | ID;\ncond: ID;`;
/** The Dragon Book's grammars 4.1 and 4.28. */
const EXPRESSIONS = `%token id\n%%\nE: E '+' T | T; T: T '*' F | F; F: '(' E ')' | id;`;
const TOP_DOWN = `%token id\n%%\nE: T E2; E2: '+' T E2 | %empty; T: F T2; T2: '*' F T2 | %empty; F: '(' E ')' | id;`;
const SUGAR = `%token ID NUM
%%
block: '{' call* '}';
call: ID parenthesised(separated_list(',', value)) {} (';' | '!' '!')?;
%inline value: ID | NUM;
parenthesised(X): '(' X ')';
lost: ID;`;
/** A chain of 130 nonterminals, which takes several pages of each section. */
const LONG = `%%\n${Array.from({ length: 130 }, (_, n) => `n${n}: "t${n}" n${n + 1};`).join("\n")} n130: "last";`;

const folder = mkdtempSync(join(tmpdir(), "flm-page-"));
const browser = new Browser(join(folder, "profile"));
let pages = 0;

function report(grammar, format, flags = []) {
  writeFileSync(join(folder, FILE_NAME), grammar);
  const options = { cwd: folder, encoding: "utf8", stdio: "pipe" };
  return execFileSync(YACCGEN, ["report", FILE_NAME, "--format", format, ...flags], options);
}

/** A test on a grammar's page, during which no script may fail and nothing else may be loaded. */
function onPage(title, grammar, { flags, hash = "", ...window }, test) {
  it(title, { timeout: 60_000 }, async () => {
    const path = join(folder, `${++pages}.html`);
    writeFileSync(path, report(grammar, "html", flags));
    const url = pathToFileURL(path).href;
    const tab = await browser.open(url + hash, window);
    assert.deepEqual(tab.errors, []);
    await test(tab);
    assert.deepEqual(tab.errors, []);
    assert.deepEqual(
      tab.requests.filter((it) => !it.startsWith("data:")),
      [url],
    );
    await tab.send("Page.close");
  });
}

/** The text of each cell of a grid that is not empty or a default, by row and column. */
function grid(tab) {
  return tab.run(() => {
    const [head, ...rows] = [...document.querySelector(".grid").rows].map((row) => [...row.cells]);
    const entries = (cells) =>
      cells.map((cell, at) => [head[at].textContent, cell.querySelector(".fallback") ? "" : cell.textContent]);
    return Object.fromEntries(
      rows.map((cells) => [
        cells[0].textContent,
        Object.fromEntries(
          entries(cells)
            .slice(1)
            .filter(([, text]) => text),
        ),
      ]),
    );
  });
}

describe("the page", () => {
  after(async () => {
    await browser.close();
    rmSync(folder, { recursive: true, maxRetries: 5 });
  });

  onPage("leads from a conflict to its state, and back", DANGLING_ELSE, {}, async (tab) => {
    assert.ok(await tab.shows("#conflict-1"));
    assert.deepEqual(await tab.texts("#conflict-1 .sentence"), ["IF cond THEN IF cond THEN stmt • ELSE stmt"]);
    assert.equal((await tab.texts("#conflict-1 svg.tree")).length, 2);
    const { number } = JSON.parse(report(DANGLING_ELSE, "json")).states.find((it) => it.conflicts.length);
    const state = `#state-${number}`;
    assert.ok(!(await tab.shows(state)));

    await tab.click("#conflict-1 a[href^='#state-']");
    assert.ok(await tab.shows(state));
    assert.deepEqual(await tab.run(() => [location.hash, `#${document.activeElement.id}`]), [state, state]);
    assert.deepEqual(await tab.texts(`${state} .rule code`), [
      "stmt: IF cond THEN stmt • [$end ELSE]",
      "stmt: IF cond THEN stmt • ELSE stmt",
    ]);

    await tab.back();
    assert.ok(await tab.shows("#conflict-1"));
    assert.equal(await tab.run(() => document.activeElement.hash), state);
  });

  for (const [grammar, flags, tone, heading] of [
    [EXPRESSIONS, [], "good", "The LALR(1) parser has no conflicts"],
    [`%left '+'\n%%\ne: e '+' e | 'n';`, [], "good", "The LALR(1) parser has no conflicts"],
    [DANGLING_ELSE, [], "bad", "The LALR(1) parser has 1 conflict"],
    [`%expect 1\n${DANGLING_ELSE}`, [], undefined, "The LALR(1) parser has 1 conflict, as expected"],
    [`%expect 0\n${EXPRESSIONS}`, ["--algorithm=ll1"], "bad", "The LL(1) parser has 4 conflicts"],
  ]) {
    onPage(`opens on “${heading}” for ${grammar.split("\n")[0]}`, grammar, { flags }, async (tab) => {
      assert.ok(await tab.shows(".verdict"));
      assert.deepEqual(await tab.texts(".verdict h2"), [heading]);
      assert.equal(await tab.run(() => document.querySelector(".verdict").classList[1]), tone);
      assert.deepEqual(await tab.texts("#classes .bad"), []);
      assert.equal((await tab.texts("#conflicts")).length, 1);
    });
  }

  onPage("has a card for each written rule, and finds the synthetic ones on them", SUGAR, {}, async (tab) => {
    assert.deepEqual(await tab.texts("#rules h3 code"), ["block", "call", "value", "parenthesised(X)", "lost"]);
    assert.deepEqual(await tab.texts("#symbol-value h3 .badge, #symbol-lost h3 .badge"), ["%inline", "useless"]);
    const leadNowhere = await tab.run(() =>
      [...document.querySelectorAll("a")]
        .map((it) => decodeURIComponent(it.getAttribute("href").slice(1)))
        .filter((id) => !document.getElementById(id)),
    );
    assert.deepEqual(leadNowhere, ["top"]);
    await tab.click("#sets a[href='#symbol-call*']");
    assert.ok(await tab.shows("#symbol-block .synthetic.target"));
    await tab.click("#symbol-call svg a");
    assert.ok(await tab.shows("#symbol-parenthesised"));
    await tab.press("/", ..."valu");
    assert.ok((await tab.texts("#rules h3 code")).includes("value"));
  });

  onPage("filters rules and states", DANGLING_ELSE, {}, async (tab) => {
    await tab.press("/", ..."cond id");
    assert.deepEqual(await tab.texts("#matches"), ["1 of 4 rules, 1 of 10 states"]);
    assert.deepEqual(await tab.texts("#rules h3 code"), ["cond"]);
    assert.deepEqual(await tab.texts("#states .rule code"), ["cond: ID • [THEN]"]);

    await tab.press("x");
    assert.deepEqual(await tab.texts("#matches"), ["0 of 4 rules, 0 of 10 states"]);
    assert.ok(await tab.shows("#rules .empty"));

    await tab.press("Escape");
    assert.equal((await tab.texts("#states article")).length, 10);
  });

  onPage("shows the target of a link that the filter hides", DANGLING_ELSE, {}, async (tab) => {
    await tab.press("/", ..."cond id");
    await tab.click("#symbol-cond a[href='#symbol-stmt']");
    assert.ok(await tab.shows("#symbol-stmt"));
    await tab.back();
    assert.deepEqual(await tab.texts("#rules h3 code"), ["cond"]);
  });

  onPage(
    "opens at a deep link on a later page, turns pages and filters them all",
    LONG,
    { hash: "#state-212" },
    async (tab) => {
      assert.ok(await tab.shows("#state-212"));
      assert.deepEqual(await tab.texts("#state-12"), []);
      await tab.click("#states [aria-label='Previous page']");
      assert.ok(await tab.shows("#state-180"));
      await tab.press("/", ..."t129", "Enter");
      assert.deepEqual(await tab.texts("#rules h3 code"), ["n129"]);
    },
  );

  onPage("follows a link in a diagram to another page", LONG, {}, async (tab) => {
    await tab.click("#symbol-n14 svg a");
    assert.ok(await tab.shows("#symbol-n15"));
    await tab.back();
    assert.ok(await tab.shows("#symbol-n14 svg a"));
  });

  onPage("says when an address leads nowhere", DANGLING_ELSE, { hash: "#state-99" }, async (tab) => {
    assert.ok(await tab.shows("#missing"));
  });

  for (const algorithm of ["lalr", "ll1"]) {
    onPage(
      `keeps markup as text, and has a target for every link, under ${algorithm}`,
      MARKUP,
      { flags: [`--algorithm=${algorithm}`] },
      async (tab) => {
        assert.deepEqual(await tab.texts("h1"), [FILE_NAME]);
        assert.ok((await tab.run(() => document.title)).startsWith(FILE_NAME));
        assert.deepEqual(await tab.texts("#rule-1 code"), [`"</script><b>" list "</template></svg>"`]);
        assert.deepEqual(await tab.texts("#symbol-page svg text"), [`"</script><b>"`, "list", `"</template></svg>"`]);
        const drawn = await tab.texts("#symbol-expr svg text");
        for (const token of [`"&amp;"`, `"<!--"`, "'<'"]) assert.ok(drawn.includes(token), token);
        assert.ok((await tab.texts("#conflicts a")).includes(`"<img src=x onerror='alert(1)'>"`));
        assert.deepEqual(await tab.texts("img, i, script ~ script ~ script"), []);

        const ids = await tab.run(() => [...document.querySelectorAll("[id]")].map((it) => it.id));
        const links = await tab.run(() => [...document.querySelectorAll("a")].map((it) => it.getAttribute("href")));
        assert.ok(links.length > 100);
        assert.equal(new Set(ids).size, ids.length);
        assert.deepEqual(
          links.filter((it) => !ids.includes(decodeURIComponent(it.slice(1)))),
          ["#top"],
        );
      },
    );
  }

  onPage("has the textbook's SLR table", EXPRESSIONS, { flags: ["--algorithm=slr"] }, async (tab) => {
    const table = await grid(tab);
    const afterT = table[table[0].T];
    assert.equal(Object.keys(table).length, 12);
    assert.equal(table[table[0].E].$end, "accept");
    assert.deepEqual({ ...afterT, "'*'": afterT["'*'"][0] }, { $end: "r2", "'+'": "r2", "')'": "r2", "'*'": "s" });
    assert.deepEqual(await tab.texts("#classes .badge"), ["no", "no", "yes", "yes", "yes"]);
  });

  onPage(
    "has the textbook's first LR(1) item set",
    `%%\nS: C C; C: 'c' C | 'd';`,
    { flags: ["--algorithm=canonical-lr", "--closure"] },
    async (tab) => {
      assert.deepEqual((await tab.texts("#state-0 .rule code")).slice(1), [
        "S: • C C [$end]",
        "C: • 'c' C ['c' 'd']",
        "C: • 'd' ['c' 'd']",
      ]);
    },
  );

  onPage("has the textbook's prediction table", TOP_DOWN, { flags: ["--algorithm=ll1"] }, async (tab) => {
    assert.deepEqual(await grid(tab), {
      E: { id: "1", "'('": "1" },
      E2: { "'+'": "2", "')'": "3", $end: "3" },
      T: { id: "4", "'('": "4" },
      T2: { "'*'": "5", "'+'": "6", "')'": "6", $end: "6" },
      F: { "'('": "7", id: "8" },
    });
  });

  onPage("fits a narrow window, and can be dark or light", MARKUP, { width: 360, scheme: "dark" }, async (tab) => {
    assert.ok(await tab.run(() => document.documentElement.scrollWidth <= innerWidth));
    const redness = () => tab.run(() => parseInt(getComputedStyle(document.body).backgroundColor.slice("rgb(".length)));
    assert.ok((await redness()) < 64);
    await tab.click("#theme");
    assert.ok((await redness()) > 192);
  });
});
