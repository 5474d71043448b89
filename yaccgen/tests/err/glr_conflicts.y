%glr-parser
%%
s : a 'x' 'y' | b 'x' 'z' | e ;
a : 'w' ;
b : 'w' ;
e : e '+' e | 'n' ;
