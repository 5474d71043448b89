%define api.tree
%token NAME "name" NUMBER "number" STRING "string" NEWLINE "end of line"
%trivia COMMENT
%nterm value "a value"
%%
file    : NEWLINE* section*[sections] ;
section : '[' NAME ']' NEWLINE+[line_ends] entry*[entries] ;
entry   : NAME[key] '=' value NEWLINE+[line_ends] ;
value   : NUMBER | STRING | "true" | "false" | '[' separated_list(',', value)[items] ']' ;
