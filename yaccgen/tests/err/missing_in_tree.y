%define api.tree
%token <i64> NUM
%missing { 0 } NUM
%%
input : NUM ;
