%define api.tree
%%
tree : option box node vec[type] result[span] iterator[text] kind[cast] token[syntax] some?[fn] ;
option : 'a' ;
box : 'b' ;
node : 'c' ;
vec : 'd'* ;
result : 'e' #Ok | 'f' #Err | 'g' #None ;
iterator : 'h' ;
kind : 'i' ;
token : 'j' ;
some : 'k' ;
