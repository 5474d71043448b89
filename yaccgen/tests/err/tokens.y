%token A 300 "a" B 300 "a"
%token A "b"
%start s s
%%
s : A, B ;
