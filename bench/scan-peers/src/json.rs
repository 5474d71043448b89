//! The tokens of JSON.

tokens! {
    #[logos(skip r"[ \t\r\n]+")]
    exact {
        "{" LBrace, "}" RBrace, "[" LBracket, "]" RBracket, ":" Colon, "," Comma, "true" True,
        "false" False, "null" Null,
    }
    any_case {}
    with_text {
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
        Number,
        #[regex(r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
        String,
    }
}
