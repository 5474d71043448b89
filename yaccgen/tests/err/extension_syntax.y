%%
a : (b { 1 }) ;
b : c?* ;
c : pair (a, b) ;
d : pair(a b) ;
pair (A, B) : A B ;
twice(A, A) : A ;
e : (a b ;
f : a ;
