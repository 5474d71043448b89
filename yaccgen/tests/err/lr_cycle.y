%start s
%%
a : b | 'x' ;
b : a ;
s : a ;
