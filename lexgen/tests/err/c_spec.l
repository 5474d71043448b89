%{
#include <stdio.h>
%}
%%
a { printf("a"); REJECT; }
