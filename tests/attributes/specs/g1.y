/* A calculator */
%token digit
%syn <i64> v : L E T F
%%
L : E 'n' ;
E : E '+' T { $$.v = $1.v + $T.v; } | T ;
T : T '*' F { $$.v = $1.v * $F.v; } | F ;
F : '(' E ')' | digit { $$.v = $digit.text.parse().unwrap(); } ;
