%grammar "s.y"
%{
use super::parser::Token;
%}
%%
<<LITERALS>>
[a-z]+    Token::NAME
[ \t\r\n] ;
