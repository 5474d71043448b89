//! The directives and options that completion offers, each with what it is for.

pub type Words = &'static [(&'static str, &'static str)];

pub const GRAMMAR_DIRECTIVES: Words = &[
    ("token", "declares tokens"),
    ("type", "gives symbols a type"),
    ("nterm", "declares rules, with what messages call them"),
    ("left", "a level of left-associative operators"),
    ("right", "a level of right-associative operators"),
    ("nonassoc", "a level of operators that cannot be chained"),
    ("precedence", "a level without associativity"),
    ("prec", "gives this alternative the precedence of a token"),
    ("empty", "an alternative without symbols"),
    ("start", "the start symbols"),
    ("define", "sets a variable"),
    ("expect", "how many shift/reduce conflicts are meant"),
    ("expect-rr", "how many reduce/reduce conflicts are meant"),
    ("parse-param", "an argument for all actions"),
    ("error-type", "what actions fail with"),
    ("token-type", "your own enum of tokens"),
    ("generics", "parameters for the types and the `parse` functions"),
    ("derive", "more derives on `Token`"),
    ("glr-parser", "follows every choice of a conflict"),
    ("dprec", "the higher number wins an ambiguity"),
    ("merge", "a function that joins the values of two readings"),
    ("code", "items for the module"),
    ("include", "reads another file here"),
    ("inline", "replaces each use of the rule by its alternatives"),
    ("trivia", "tokens that a tree keeps and the parser skips"),
    ("missing", "the value of a symbol that recovery makes up"),
    ("syn", "an attribute that flows up"),
    ("inh", "an attribute that flows down"),
];

/// What may follow `%define`, whole.
pub const DEFINES: Words = &[
    ("api.tree", "builds a tree in place of running actions"),
    ("api.backend code", "states are code"),
    ("api.backend table", "states are rows of a table"),
    ("api.push-pull both", "adds a parser that is handed its tokens"),
    ("api.max-depth", "the most entries on the stack"),
    ("lr.type lalr", "the usual algorithm"),
    ("lr.type ielr", "as strong as LR(1), and nearly as small as LALR(1)"),
    ("lr.type canonical-lr", "Knuth's LR(1)"),
    ("parse.repair first", "tries a repair before the `error` rules"),
];

pub const SCANNER_DIRECTIVES: Words = &[
    ("grammar", "names the grammar that has the tokens"),
    ("include", "reads another file here"),
    ("option", "sets options"),
    ("s", "declares inclusive start conditions"),
    ("x", "declares exclusive start conditions"),
    ("token-type", "what the actions yield"),
    ("error-type", "what actions fail with"),
    ("extra", "the type of `yyextra`"),
];

pub const OPTIONS: Words = &[
    ("case-insensitive", "letters match in either case"),
    ("bytes", "scans bytes, not UTF-8"),
    ("stream", "adds a scanner for a reader"),
    ("empty-heads", "`r/s` may match with an empty `r`"),
    ("backend=code", "states are code"),
    ("backend=table", "states are rows of a table"),
    ("backend=lazy", "builds its states while scanning"),
];
