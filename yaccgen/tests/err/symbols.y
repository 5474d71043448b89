%token NUMBER
%type <i64> exprs
%left NUMBER
%right NUMBER
%%
expr : NUMBR | other %prec expr ;
NUMBER : expr ;
