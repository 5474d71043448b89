%grammar "sums.y"
%{
use super::parser::Token;
%}
%%
<<LITERALS>>
[0-9]+  Token::NUMBER
