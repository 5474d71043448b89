%token ID
%%
s : label ':' ID
  | ID ':' '=' ID
  ;
label : ID ;
