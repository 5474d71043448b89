%token NUM
%syn <i64> value : sum term
%inh <i64> depth : term
%%
sum  : term                { $$.value = $term.valeu; $term.depth = 0; }
     | sum '+' term        { $term.depth = $1.depth; }
     | sum '-' term        { $term.depth = 0; }
     | sum '*' term        { $$.value = 1; $3.depth = 0; $$.value = 2; }
     | sum '/' term        { $term.value = 1; $2.text = ""; }
     | '[' term* ']' ;
term : NUM                 { $$.depth = 1; $$.value = $NUM.value; }
     | '-' NUM             { $$.value = $2; }
     | '+' NUM             { let n = 1; $$.value = n; }
     | '*' NUM             { if true { $$.value = 1; } }
     | '/' NUM             { $$.value = if true { 1 } else { YYERROR!() }; }
     | '!' { } NUM
     | '?' NUM             { $$.value = $0.value; }
     | '~' NUM             { $$.value = 1 + ; } ;
