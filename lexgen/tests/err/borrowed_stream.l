%token-type &'input str
%option stream
%%
