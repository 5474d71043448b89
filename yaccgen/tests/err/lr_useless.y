%token a b
%%
s : a | endless only_with_endless ;
endless : b endless ;
only_with_endless : a ;
forgotten : b ;
