%token END 0
%%
s : 'x' rest ;
rest : END rest | 'y' ;
