// What both kinds of spec share: comments, sections, and the Rust in them.
//
// The editor's own grammar for Rust is not included, as some of its rules consume an opening brace
// without the closing one, which would end an action early.
export const r = String.raw;
export const use = (...names) => names.map((name) => ({ include: `#${name}` }));
export const token = (name, match) => ({ name, match });
export const embedded = "meta.embedded.block.rust";

const keywords = `as async await break const continue crate dyn else enum extern fn for if impl in let loop match mod
  move mut pub ref return self static struct super trait type unsafe use where while`.split(/\s+/).join("|");
const separator = { 0: { name: "keyword.control.section" } };
const escape = token("constant.character.escape", r`\\.`);

// Declarations, then rules after the first `%%`, then code after the second.
export const sections = [
  {
    begin: r`^\s*%%`,
    beginCaptures: separator,
    end: "(?!)",
    patterns: [
      { begin: r`^\s*%%`, beginCaptures: separator, end: "(?!)", contentName: embedded, patterns: use("rust") },
      ...use("rules"),
    ],
  },
  ...use("declarations"),
];

export const shared = {
  comment: {
    patterns: [token("comment.line.double-slash", "//.*"), { name: "comment.block", begin: r`/\*`, end: r`\*/` }],
  },
  directive: token("keyword.other.directive", r`%[A-Za-z][\w-]*`),
  string: { name: "string.quoted.double", begin: '"', end: '"|$', patterns: [escape] },
  prologue: { begin: r`%\{`, end: r`%\}`, captures: separator, contentName: embedded, patterns: use("rust") },
  action: { begin: r`\{`, end: r`\}`, contentName: embedded, patterns: use("braces", "rust") },
  braces: { begin: r`\{`, end: r`\}`, patterns: use("braces", "rust") },
  nestedComment: { name: "comment.block.rust", begin: r`/\*`, end: r`\*/`, patterns: use("nestedComment") },
  rust: {
    patterns: [
      token("comment.line.double-slash.rust", "//.*"),
      ...use("nestedComment"),
      { name: "string.quoted.raw.rust", begin: r`\b[bc]?r(#*)"`, end: r`"\1` },
      { name: "string.quoted.double.rust", begin: r`(?:\b[bc])?"`, end: '"', patterns: [escape] },
      token("string.quoted.single.rust", r`(?:\bb)?'(?:[^'\\]|\\(?:u\{\h+\}|x\h+|\d+|.))'`),
      token("storage.modifier.lifetime.rust", r`'\w+`),
      token("variable.language.value", r`\$(?:<[^>]*>)?(?:\$|-?\d+|\w+|\[[\w.-]+\])`),
      token("variable.language.location", r`@(?:\$|-?\d+|\w+|\[[\w.-]+\])`),
      token("variable.language.builtin", r`\byy\w+`),
      token("keyword.other.rust", r`\b(?:${keywords})\b`),
      token("constant.language.rust", r`\b(?:true|false)\b`),
      token("constant.numeric.rust", r`\b\d\w*(?:\.\d\w*)?`),
      token("entity.name.function.macro.rust", r`\b\w+!(?!=)`),
      token("constant.other.caps.rust", r`\b[A-Z][A-Z\d_]+\b`),
      token("entity.name.type.rust", r`\b(?:[A-Z]\w*|[iu](?:8|16|32|64|128|size)|f32|f64|bool|char|str)\b`),
      token("entity.name.function.rust", r`\b\w+(?=\()`),
      token("keyword.operator.rust", r`::|[-+*/%=!<>&|^?]`),
    ],
  },
};
