%%
s : 'a' ;
f(X) : X ;
