%%
s : 'a'? pair('a', 'b') ;
pair(A, B) : A B ;
unused(X) : X ;
