//! The tokens of JSON.

tokens! {
    exact {
        "{" LBrace, "}" RBrace, "[" LBracket, "]" RBracket, ":" Colon, "," Comma, "true" True,
        "false" False, "null" Null,
    }
    any_case {}
    mod utf8(str) {
        #![logos(skip r"[ \t\r\n]+")]
        #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
        Number,
        #[regex(r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
        String,
    }
    mod bytes([u8]) {
        #![logos(utf8 = false)]
        #![logos(skip br"[ \t\r\n]+")]
        #[regex(br"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
        Number,
        #[regex(br#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
        String,
    }
}
