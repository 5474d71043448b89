%token n
%left '+' '-'
%left '*'
%right NEG
%%
sum : sum '+' term | sum '-' term | term ;
term : term '*' term | n ;
