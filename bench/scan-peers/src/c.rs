//! The tokens of C11 before preprocessing.

tokens! {
    exact {
        "{" LBrace, "}" RBrace, "[" LBracket, "]" RBracket, "(" LParen, ")" RParen, ":" Colon,
        "," Comma, ";" Semicolon, "." Dot, "..." Ellipsis, "->" Arrow, "&" Amp, "*" Star, "+" Plus,
        "-" Minus, "~" Tilde, "!" Bang, "/" Slash, "%" Percent, "<<" Shl, ">>" Shr, "<" Lt, ">" Gt,
        "<=" Le, ">=" Ge, "==" EqEq, "!=" Ne, "^" Caret, "|" Bar, "&&" AmpAmp, "||" BarBar,
        "?" Question, "=" Eq, "*=" StarEq, "/=" SlashEq, "%=" PercentEq, "+=" PlusEq, "-=" MinusEq,
        "<<=" ShlEq, ">>=" ShrEq, "&=" AmpEq, "^=" CaretEq, "|=" BarEq, "#" Hash, "##" HashHash,
        "++" PlusPlus, "--" MinusMinus, "auto" Auto, "break" Break, "case" Case, "char" Char,
        "const" Const, "continue" Continue, "default" Default, "do" Do, "double" Double,
        "else" Else, "enum" Enum, "extern" Extern, "float" Float, "for" For, "goto" Goto, "if" If,
        "inline" Inline, "int" Int, "long" Long, "register" Register, "restrict" Restrict,
        "return" Return, "short" Short, "signed" Signed, "sizeof" Sizeof, "static" Static,
        "struct" Struct, "switch" Switch, "typedef" Typedef, "union" Union, "unsigned" Unsigned,
        "void" Void, "volatile" Volatile, "while" While, "_Alignas" Alignas, "_Alignof" Alignof,
        "_Atomic" Atomic, "_Bool" Bool, "_Complex" Complex, "_Generic" Generic,
        "_Imaginary" Imaginary, "_Noreturn" Noreturn, "_Static_assert" StaticAssert,
        "_Thread_local" ThreadLocal,
    }
    any_case {}
    mod utf8(str) {
        #![logos(skip r"[ \t\r\n]+")]
        #![logos(skip r"\\\n")]
        #![logos(skip(r"//[^\n]*", allow_greedy = true))]
        #![logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
        #[regex(r"[a-zA-Z_][a-zA-Z0-9_]*")]
        Name,
        #[regex(r"(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")]
        Integer,
        #[regex(r"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+)[fFlL]?")]
        Real,
        #[regex(r"[LuU]?'([^'\\\n]|\\.)+'")]
        Character,
        #[regex(r#"[LuU]?"([^"\\\n]|\\(.|\n))*""#)]
        String,
    }
    mod bytes([u8]) {
        #![logos(utf8 = false)]
        #![logos(skip br"[ \t\r\n]+")]
        #![logos(skip br"\\\n")]
        #![logos(skip(br"//[^\n]*", allow_greedy = true))]
        #![logos(skip br"/\*([^*]|\*+[^*/])*\*+/")]
        #[regex(br"[a-zA-Z_][a-zA-Z0-9_]*")]
        Name,
        #[regex(br"(0[xX][0-9a-fA-F]+|[0-9]+)[uUlL]*")]
        Integer,
        #[regex(br"(([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+)[fFlL]?")]
        Real,
        #[regex(br"[LuU]?'([^'\\\n]|\\.)+'")]
        Character,
        #[regex(br#"[LuU]?"([^"\\\n]|\\(.|\n))*""#)]
        String,
    }
}
