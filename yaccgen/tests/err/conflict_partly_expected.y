%token n
%expect 1
%%
s : e | m ;
e : e '+' e | n ;
m : n | 'm' ;
