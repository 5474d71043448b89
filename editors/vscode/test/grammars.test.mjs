import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import test from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(readFileSync(`syntaxes/${scope.split(".")[1]}.json`, "utf8")),
});

async function tokenise(language, source) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  let state = textmate.INITIAL;
  return source.split(/\r?\n/).flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
  });
}

async function check(language, source, expected) {
  const tokens = await tokenise(language, source);
  for (const [text, scopes] of Object.entries(expected)) {
    assert.equal(tokens.find((token) => token.text === text)?.scopes.slice(1).join(" "), scopes, text);
  }
}

const rust = "meta.embedded.block.rust";

test("a grammar's scopes", () =>
  check("yacc", `%syn <u8> v : e\n%%\nsum : e[left] '{' NUM { let c = '}'; f($1, @left, r#"}"#) } #Add ;\n%%\nfn g() {}`, {
    "%syn": "keyword.other.directive",
    u8: "entity.name.type",
    sum: "entity.name.function.rule",
    "[left]": "variable.parameter.label",
    "'{'": "string.quoted.single",
    NUM: "constant.other.token",
    let: `${rust} keyword.other.rust`,
    "'}'": `${rust} string.quoted.single.rust`,
    $1: `${rust} variable.language.value`,
    "@left": `${rust} variable.language.location`,
    "#Add": "entity.name.tag.alternative",
    fn: `${rust} keyword.other.rust`,
  }));

test("a scanner's scopes", () =>
  check("lex", `%grammar "a.y"\nD [0-9]\n%%\n<<LITERALS>>\n<S>{\n  {D}+[ {]  Token::NUM\n}\n<T>a {\n  yytext\n}\n`, {
    "%grammar": "keyword.other.directive",
    D: "entity.name.function.definition",
    "<<LITERALS>>": "keyword.other.pattern",
    "<S>": "entity.name.tag.condition",
    "<T>": "entity.name.tag.condition",
    "{D}": "variable.other.definition",
    "[ {]": "constant.other.character-class.regexp",
    Token: `${rust} entity.name.type.rust`,
    yytext: `${rust} variable.language.builtin`,
  }));

test("no action, string or comment of the project's specs is left open", async () => {
  const listed = execFileSync("git", ["ls-files", ":/*specs/*.l", ":/*specs/*.y"], { encoding: "utf8" });
  const paths = listed.trim().split("\n");
  assert.ok(paths.length > 50);
  const open = [];
  for (const path of paths) {
    const language = path.endsWith(".l") ? "lex" : "yacc";
    const source = readFileSync(path, "utf8");
    const { scopes } = (await tokenise(language, `${source}\n`)).at(-1);
    // The code after a second `%%` runs to the end of the file.
    const expected = [`source.${language}`, ...(source.match(/^%%/gm)?.length > 1 ? [rust] : [])];
    if (scopes.join() !== expected.join()) open.push(`${path}: ${scopes}`);
  }
  assert.deepEqual(open, []);
});
