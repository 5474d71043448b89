import { embedded, r, sections, shared, token, use } from "./rust.mjs";

const conditions = r`<(?:\*|[\w, -]+)>`;
const condition = { name: "entity.name.tag.condition" };
const restOfLine = { end: "$", contentName: embedded, patterns: use("braces", "rust") };
const directiveLine = {
  begin: r`^\s*(?=%[A-Za-z])`,
  end: "$",
  patterns: use("directive", "comment", "string", "action"),
};

// A pattern ends at the first space that is not quoted, escaped or in brackets. Its action follows.
const rule = {
  begin: r`(?=\S)`,
  end: "$",
  patterns: [
    { begin: r`[ \t]+`, ...restOfLine },
    token("keyword.other.pattern", "<<[A-Z]+>>"),
    token(condition.name, r`\G${conditions}`),
    ...use("pattern"),
  ],
};

export default {
  scopeName: "source.lex",
  patterns: sections,
  repository: {
    ...shared,
    declarations: {
      patterns: [
        ...use("comment", "prologue"),
        directiveLine,
        {
          begin: r`^([A-Za-z_][\w-]*)[ \t]+`,
          beginCaptures: { 1: { name: "entity.name.function.definition" } },
          end: "$",
          patterns: use("pattern"),
        },
        { begin: r`^[ \t]+(?=\S)`, ...restOfLine },
      ],
    },
    rules: {
      patterns: [...use("comment", "prologue", "scope"), directiveLine, { begin: r`^[ \t]+(?=\S)`, ...restOfLine }, rule],
    },
    // Within a scope, rules may be indented.
    scope: {
      begin: r`^\s*(${conditions})\s*\{(?=\s*(?:$|/[*/]))`,
      beginCaptures: { 1: condition },
      end: r`^\s*\}`,
      patterns: [...use("comment", "prologue", "scope"), directiveLine, rule],
    },
    pattern: {
      patterns: [
        token("constant.character.escape", r`\\(?:[pPux]\{[^}]*\}|.)`),
        ...use("string", "group"),
        token("constant.other.character-class.regexp", r`\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]`),
        token("variable.other.definition", r`\{[A-Za-z_][\w-]*\}`),
        token("keyword.operator.regexp", r`\{[\d,+-]+\}|[*+?|/^$.]`),
        token("string.regexp", r`\S`),
      ],
    },
    // With the flag `x`, a group may hold spaces and line ends.
    group: { begin: r`\(\?[a-z]*x[a-z-]*:`, end: r`\)`, patterns: use("comment", "parentheses", "pattern") },
    parentheses: { begin: r`\(`, end: r`\)`, patterns: use("comment", "parentheses", "pattern") },
  },
};
