%%
s : f ;
f : 'a' ;
f(X) : X ;
