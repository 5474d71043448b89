/* a^n b^n c^n */
%syn <i64> n : S A
%inh <i64> k : B
%%
S : A B { $B.k = $A.n; } ;
A : 'a' A 'b' { $$.n = $2.n + 1; }
  | %empty { $$.n = 0; } ;
B : 'c' B { $2.k = $$.k - 1; }
  | %empty { if $$.k != 0 { YYERROR!() } } ;
