//! Reads a `.l` file with one rule on each line: a pattern, two blanks, and a token or `;`.

pub struct TokenRule {
    /// A quoted literal, or an expression that lex and the regex crate read alike.
    pub pattern: String,
    /// `None` skips the match.
    pub token: Option<String>,
    pub has_text: bool,
}

impl TokenRule {
    pub fn literal(&self) -> Option<&str> {
        self.pattern.strip_prefix('"')?.strip_suffix('"')
    }
}

pub fn read(spec: &str) -> Vec<TokenRule> {
    let (_, rules) = spec.split_once("\n%%\n").expect("a spec has `%%`");
    rules.lines().map(rule).collect()
}

fn rule(line: &str) -> TokenRule {
    let (pattern, action) = line.split_once("  ").expect("two blanks end a pattern");
    let variant = action.split_once("Token::").map(|(_, variant)| variant);
    TokenRule {
        pattern: pattern.to_owned(),
        token: variant.and_then(|variant| variant.split([' ', '(']).next().map(String::from)),
        has_text: action.contains("yytext"),
    }
}
