%define lr.type slr
%token id
%%
s : l '=' r | r ;
l : '*' r | id ;
r : l ;
