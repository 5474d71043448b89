%grammar "calls.y"
%token-type Token<'input>
%{
use super::calls_y::Token;
%}
%%
<<LITERALS>>
[a-z]+  Token::NAME(yytext)
[ \n]+  ;
