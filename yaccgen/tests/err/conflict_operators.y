%token n
%%
e : e '+' e
  | e '-' e
  | e '*' e
  | '-' e
  | '(' e ')'
  | n
  ;
