//! The `Token` that yaccgen makes for Lua, which has `Token::literal`.

use std::ops::Range;

use peers::lua::utf8::Token as Peer;

mod parser {
    flm_support::include_spec!("lua.y");
}
pub use parser::Token;

macro_rules! same_variants {
    ($token:expr, $($plain:ident)*; $($carrier:ident)*) => {
        match $token {
            $(Token::$plain => Peer::$plain,)*
            $(Token::$carrier(text) => Peer::$carrier(text),)*
            Token::YYUNDEF => unreachable!("the scanners match only literals of the grammar"),
        }
    };
}

impl Token<'_> {
    /// Folds this token into `digest` as the peers fold theirs.
    #[inline(always)]
    pub fn mix(self, digest: u64, span: Range<usize>) -> u64 {
        let token = same_variants! {
            self,
            Plus Minus Star Slash SlashSlash Percent Caret Hash Amp Tilde Bar Shl Shr EqEq Ne Le Ge
            Lt Gt Eq LParen RParen LBrace RBrace LBracket RBracket ColonColon Semicolon Colon Comma
            Dot DotDot Ellipsis And Break Do Else Elseif End False For Function Goto If In Local Nil
            Not Or Repeat Return Then True Until While;
            Name Number String LongString
        };
        token.mix(digest, span)
    }
}
