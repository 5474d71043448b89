%token a
%%
s : e | x | y ;
e : e '+' e | a ;
x : 'z' ;
y : 'z' ;
