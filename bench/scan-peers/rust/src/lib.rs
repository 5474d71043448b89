//! The tokens of Rust with Unicode identifiers. logos takes minutes to compile them, so they have a
//! crate of their own.

#[macro_use]
#[path = "../../src/tokens.rs"]
mod tokens;

tokens! {
    exact {
        "{" LBrace, "}" RBrace, "[" LBracket, "]" RBracket, "(" LParen, ")" RParen, ":" Colon,
        "," Comma, ";" Semicolon, "." Dot, "..." Ellipsis, "->" Arrow, "&" Amp, "*" Star, "+" Plus,
        "-" Minus, "~" Tilde, "!" Bang, "/" Slash, "%" Percent, "<<" Shl, ">>" Shr, "<" Lt, ">" Gt,
        "<=" Le, ">=" Ge, "==" EqEq, "!=" Ne, "^" Caret, "|" Bar, "&&" AmpAmp, "||" BarBar,
        "?" Question, "=" Eq, "*=" StarEq, "/=" SlashEq, "%=" PercentEq, "+=" PlusEq, "-=" MinusEq,
        "<<=" ShlEq, ">>=" ShrEq, "&=" AmpEq, "^=" CaretEq, "|=" BarEq, "#" Hash, "::" ColonColon,
        ".." DotDot, "..=" DotDotEq, "=>" FatArrow, "@" At, "$" Dollar, "as" As, "async" Async,
        "await" Await, "break" Break, "const" Const, "continue" Continue, "crate" Crate, "dyn" Dyn,
        "else" Else, "enum" Enum, "extern" Extern, "false" False, "fn" Fn, "for" For, "if" If,
        "impl" Impl, "in" In, "let" Let, "loop" Loop, "match" Match, "mod" Mod, "move" Move,
        "mut" Mut, "pub" Pub, "ref" Ref, "return" Return, "self" SelfValue, "Self" SelfType,
        "static" Static, "struct" Struct, "super" Super, "trait" Trait, "true" True, "type" Type,
        "unsafe" Unsafe, "use" Use, "where" Where, "while" While,
    }
    any_case {}
    mod utf8(str) {
        #![logos(skip r"[ \t\r\n]+")]
        #![logos(skip(r"//[^\n]*", allow_greedy = true))]
        #![logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
        #[regex(r"[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]*")]
        Name,
        #[regex(r"'[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]*")]
        Lifetime,
        #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9a-zA-Z_]*)?")]
        Number,
        #[regex(r"b?'([^'\\\n]|\\.[0-9a-fA-F{}]*)'")]
        Character,
        #[regex(r#"b?"([^"\\]|\\(.|\n))*""#)]
        String,
        #[regex(r##"b?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##)]
        RawString,
        #[regex(r#"['"\\`]|[^\x00-\x7f]"#, priority = 0)]
        Stray,
    }
}
