// The tokens of Lua 5.4, after section 3.1 of its reference manual.

%{
use super::{long_bracket, parser::Token};
%}
%grammar "lua.y"
// Strings and comments may hold any bytes, UTF-8 or not.
%option bytes

SPACE        [ \t\n\r\f\v]
NEWLINE      \n\r?|\r\n?
LINE         [^\n\r]*
BOM          \xEF\xBB\xBF

HEX          [0-9a-fA-F]
DECIMAL      (\d+\.?\d*|\.\d+)([eE][-+]?\d+)?
HEXADECIMAL  0[xX]({HEX}+\.?{HEX}*|\.{HEX}+)([pP][-+]?\d+)?
NUMERAL      {DECIMAL}|{HEXADECIMAL}

// A code point is below 2^31.
CODE_POINT   0*[0-7]?{HEX}{1,7}
LINE_ESCAPE  \\({NEWLINE}|z{SPACE}*)
ESCAPE       \\([abfnrtv\\"'0-9]|x{HEX}{2}|u\{{CODE_POINT}\})|{LINE_ESCAPE}
ABOVE_255    \\(25[6-9]|2[6-9]\d|[3-9]\d\d)

// What stands between double or single quotes, whether its escapes are valid or not.
IN_DOUBLE    ([^"\\\n\r]|\\.|{LINE_ESCAPE})*
IN_SINGLE    ([^'\\\n\r]|\\.|{LINE_ESCAPE})*

%%

{SPACE}+  ;

// A first line that starts with `#`, such as `#!/usr/bin/lua`, is a comment.
{BOM}?"#"  {
    if yyspan.start > 0 {
        return if yytext == b"#" { Token::literal("#") } else { Token::YYUNDEF };
    }
    yy.advance(yy.rest().iter().take_while(|&&byte| byte != b'\n').count());
    Token::COMMENT
}

<<LITERALS>>
[a-zA-Z_]\w*  Token::NAME

{NUMERAL}        Token::NUMERAL
{NUMERAL}[\w.]+  { Err("malformed number")?; }

// Of the rules that match a whole string, the earliest wins.
\"{IN_DOUBLE}{ABOVE_255}{IN_DOUBLE}\"  |
'{IN_SINGLE}{ABOVE_255}{IN_SINGLE}'    { Err("a decimal escape in this string is above 255")?; }
\"([^"\\\n\r]|{ESCAPE})*\"             |
'([^'\\\n\r]|{ESCAPE})*'               Token::STRING
\"{IN_DOUBLE}\"|'{IN_SINGLE}'          { Err("this string has an invalid escape")?; }
\"{IN_DOUBLE}|'{IN_SINGLE}             { Err("unfinished string")?; }

// No pattern can count the `=` of `[==[ … ]==]`, so a function finds the closing bracket.
"--"?"["=*"["  {
    let length = long_bracket::length_after(yytext, yy.rest());
    yy.advance(length.unwrap_or(yy.rest().len()));
    length.ok_or("this long bracket is never closed")?;
    if yytext.starts_with(b"--") { Token::COMMENT } else { Token::STRING }
}

// A comment that opens no long bracket ends with its line.
"--"([^\[\n\r]{LINE})?      |
"--["=*([^\[=\n\r]{LINE})?  Token::COMMENT
