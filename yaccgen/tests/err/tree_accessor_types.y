%define api.tree
%token NAME
%%
file : a[item] ';' | ',' b[item] ;
a : NAME ;
b : NAME NAME ;
