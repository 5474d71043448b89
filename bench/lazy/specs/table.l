%option backend=table
%token-type u8
%%
[a-z]+  1
" "     ;
