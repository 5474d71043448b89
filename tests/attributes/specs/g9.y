/* The order depends on the parent */
%syn <i64> v : S
%inh <i64> i : A
%inh <i64> j : A
%syn <i64> s : A
%syn <i64> t : A
%%
S : 'x' A { $A.i = 1; $A.j = $A.s; $$.v = $A.t; }
  | 'y' A { $A.j = 1; $A.i = $A.t; $$.v = $A.s; } ;
A : 'a' { $$.s = $$.i + 10; $$.t = $$.j * 2; } ;
