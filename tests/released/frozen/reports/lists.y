%token a
%start item items
%%
item  : a | '(' items ')' ;
items : item items | %empty ;
