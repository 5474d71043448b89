%define api.tree
%token NAME
%%
file : stat* expr ;
stat : NAME '=' expr  #Expr
     | NAME ';'
     | '!' op         #Same
     ;
expr : NAME           #Same
     | '(' expr ')'   #Paren
     ;
%inline op : '+' #Plus | '-' ;
