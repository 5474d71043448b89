%{
use crate::lexer::Token;
%}
%token A
%%
s : A ;
