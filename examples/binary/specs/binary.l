%grammar "binary.y"
%{
use super::parser::Token;
%}
%%
<<LITERALS>>
