%grammar "knuth.y"
%{
use super::parser::Token;
%}
%%
<<LITERALS>>
