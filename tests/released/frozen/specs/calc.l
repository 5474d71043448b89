%{
use super::calc_y::Token;
%}
%option stream
%error-type std::num::ParseIntError
DIGIT  [0-9]
%%
{DIGIT}+    Token::NUM(yytext.parse()?)
[-+*(),]    |
"<="        { Token::literal(yytext) }
[ \n]+      ;
