%{
use super::parser::Token;
%}
%token-type Token<'input>
ESCAPE  \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
%%
"{"                                          { Token::LBRACE }
"}"                                          { Token::RBRACE }
"["                                          { Token::LBRACKET }
"]"                                          { Token::RBRACKET }
":"                                          { Token::COLON }
","                                          { Token::COMMA }
true                                         { Token::TRUE }
false                                        { Token::FALSE }
null                                         { Token::NULL }
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  { Token::NUMBER(yytext) }
\"([^"\\\x00-\x1f]|{ESCAPE})*\"              { Token::STRING(yytext) }
[ \t\r\n]+                                   ;
