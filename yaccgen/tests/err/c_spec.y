%{
#include <stdio.h>
%}
%union { char *text; }
%destructor { free($$); } <text>
%token <text> WORD
%%
s : WORD { printf("%s", $1); } ;
