%expect 4
%%
e : e '+' e %expect 2
  | e '*' e %expect 1
  | 'n' %expect-rr 1
  | '(' e ')' %dprec 1
  ;
