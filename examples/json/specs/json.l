%{
use super::parser::Token;
use crate::decode;
%}
INTEGER   -?(0|[1-9][0-9]*)
FRACTION  \.[0-9]+
EXPONENT  [eE][-+]?[0-9]+
ESCAPE    \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
CHAR      [^"\\\x00-\x1f]|{ESCAPE}
%%
[\[\]{}:,]                       { Token::literal(yytext) }
true                             { Token::TRUE }
false                            { Token::FALSE }
null                             { Token::NULL }
{INTEGER}{FRACTION}?{EXPONENT}?  { Token::NUMBER(decode::number(yytext)?) }
\"{CHAR}*\"                      { Token::STRING(decode::string(yytext)?) }
\"{CHAR}*\\                      { Err("invalid escape")?; }
\"{CHAR}*[\x00-\x1f]             { Err("control character in a string")?; }
\"{CHAR}*                        { Err("unclosed string")?; }
[ \t\r\n]+                       ;
