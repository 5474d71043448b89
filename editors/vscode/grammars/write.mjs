// Writes the grammars as the JSON that editors read.
import { mkdirSync, writeFileSync } from "node:fs";
import lex from "./lex.mjs";
import yacc from "./yacc.mjs";

mkdirSync("syntaxes", { recursive: true });
for (const [name, grammar] of Object.entries({ lex, yacc })) {
  writeFileSync(`syntaxes/${name}.json`, JSON.stringify(grammar, null, 2));
}
