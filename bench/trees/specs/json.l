%{
use super::parser::Token;
%}
%grammar "json.y"
%%
<<LITERALS>>
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?          Token::NUMBER
\"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\"  Token::STRING
[ \t\r\n]+                                              ;
