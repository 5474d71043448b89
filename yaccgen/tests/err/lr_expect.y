%token n
%expect 2
%%
s : e | m ;
e : e '+' e | n ;
m : n | 'm' ;
