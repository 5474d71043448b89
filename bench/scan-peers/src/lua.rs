//! The tokens of Lua 5.4, with long brackets of up to two `=`.

tokens! {
    exact {
        "+" Plus, "-" Minus, "*" Star, "/" Slash, "//" SlashSlash, "%" Percent, "^" Caret, "#" Hash,
        "&" Amp, "~" Tilde, "|" Bar, "<<" Shl, ">>" Shr, "==" EqEq, "~=" Ne, "<=" Le, ">=" Ge,
        "<" Lt, ">" Gt, "=" Eq, "(" LParen, ")" RParen, "{" LBrace, "}" RBrace, "[" LBracket,
        "]" RBracket, "::" ColonColon, ";" Semicolon, ":" Colon, "," Comma, "." Dot, ".." DotDot,
        "..." Ellipsis, "and" And, "break" Break, "do" Do, "else" Else, "elseif" Elseif, "end" End,
        "false" False, "for" For, "function" Function, "goto" Goto, "if" If, "in" In, "local" Local,
        "nil" Nil, "not" Not, "or" Or, "repeat" Repeat, "return" Return, "then" Then, "true" True,
        "until" Until, "while" While,
    }
    any_case {}
    mod utf8(str) {
        #![logos(skip r"[ \t\r\n]+")]
        #![logos(skip(r"--([^\[\n][^\n]*|\[=*([^\[=\n][^\n]*)?)?", allow_greedy = true))]
        #![logos(skip r"--(\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\])")]
        #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
        Name,
        #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][-+]?[0-9]+)?")]
        Number,
        #[regex(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#)]
        String,
        #[regex(r"\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\]")]
        LongString,
    }
    mod bytes([u8]) {
        #![logos(utf8 = false)]
        #![logos(skip br"[ \t\r\n]+")]
        #![logos(skip(br"--([^\[\n][^\n]*|\[=*([^\[=\n][^\n]*)?)?", allow_greedy = true))]
        #![logos(skip br"--(\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\])")]
        #[regex(br"[a-zA-Z_][a-zA-Z0-9_]*")]
        Name,
        #[regex(br"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][-+]?[0-9]+)?")]
        Number,
        #[regex(br#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'"#)]
        String,
        #[regex(br"\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\]")]
        LongString,
    }
}
