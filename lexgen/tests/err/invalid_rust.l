%token-type Vec<
%{
use;
%}
%%
a { 1 + }
