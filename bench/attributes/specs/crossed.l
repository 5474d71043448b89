%grammar "crossed.y"
%{
use super::parser::Token;
%}
%%
<<LITERALS>>
[0-9]+  Token::NUMBER
