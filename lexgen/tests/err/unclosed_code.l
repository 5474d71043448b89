%{
use a;
%%
