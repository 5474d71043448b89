%option backend=lazy
%token-type u8
%%
\p{L}{1,100}  1
" "           ;
