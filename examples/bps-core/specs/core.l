%grammar "core.y"
%{
use super::parser::Token;
%}
%%
<<LITERALS>>
[A-Za-z_][A-Za-z0-9_]*           Token::NAME
[0-9]+                           Token::INTEGER
"(*"([^*]|"*"+[^*)])*"*"+")"     ;
[ \t\r\n\f]+                     ;
