%token A “a b”
%%
s : A ‘+’ A   | A – A ;
