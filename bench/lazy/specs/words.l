%option backend=lazy
%token-type u8
%%
[a-z]+  1
" "     ;
