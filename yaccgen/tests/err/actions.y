%token <i64> N
%type <i64> e
%%
e : e '+' e { $1 + $4 }
  | e '-' e { $e }
  | e[left] '*' { $lft }
  | '(' e ')'
  | %empty
  | N { let x = ; }
  ;
