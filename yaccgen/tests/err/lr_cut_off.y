%token n
%left '+'
%%
s : t '+' n | n '+' '+' ;
t : n %prec '+' ;
