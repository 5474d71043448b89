import { r, sections, shared, token, use } from "./rust.mjs";

const name = r`[A-Za-z_.][\w.-]*`;

export default {
  scopeName: "source.yacc",
  patterns: sections,
  repository: {
    ...shared,
    // The arrow of a function's type closes nothing.
    type: { name: "entity.name.type", begin: "<", end: ">|$", patterns: [{ match: "->" }, ...use("type")] },
    declarations: {
      patterns: [
        ...use("comment", "prologue", "directive", "action", "type", "string"),
        token("string.quoted.single", r`'(?:[^'\\]|\\.)+'`),
        token("constant.numeric", r`\b\d\w*`),
        token("constant.other.token", r`[A-Z][A-Z\d_]*(?![\w.-])`),
        token("variable.other.symbol", name),
      ],
    },
    rules: {
      patterns: [
        token("entity.name.function.rule", r`${name}(?=\s*(?:\[${name}\]\s*)?:)`),
        token("variable.parameter.label", r`\[${name}\]`),
        token("entity.name.tag.alternative", r`#\w+`),
        token("keyword.operator", "[:|;*+?]"),
        ...use("declarations"),
      ],
    },
  },
};
