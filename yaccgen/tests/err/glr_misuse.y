%glr-parser
%define api.push-pull both
%token END 0
%%
s : a | error ';' | 'x' END | b ;
a : a %dprec 0 | 'a' ;
%inline b : 'b' %dprec 1 ;
