%option backend=lazy
%token-type u8
%%
[ab]*a[ab]{24}  1
