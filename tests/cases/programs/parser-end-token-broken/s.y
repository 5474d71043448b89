%define api.push-pull both
%token END 0
%%
s : 'a' END | 'b' END 'c' | 'c' ends 'd' | '(' s ')' | 'e' END END ;
ends : %empty | ends END ;
