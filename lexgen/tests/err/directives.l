%tokentype T
%token-type
%extra A
%extra B
%x S S
%s T, U
%top use a;
%%
