%option backend=lazy
%token-type u8
%%
[ab]*a[ab]{24}c  1
[ab]             2
