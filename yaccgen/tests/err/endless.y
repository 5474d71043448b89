%%
s : grow('a') ;
grow(X) : X | '(' grow(X?) grow(X*) ')' ;
