%token a
%%
list : list a ;
