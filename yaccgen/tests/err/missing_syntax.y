%token <i64> NUM
%missing NUM { 0 }
%missing { 0 }
%missing { vec![] } NUM+
%nterm input ""
%define parse.repair always
%%
input : NUM ;
