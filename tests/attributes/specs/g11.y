/* g10.y and one rule more */
%syn <i64> v : S
%inh <i64> i : A
%inh <i64> j : A
%syn <i64> s : A
%syn <i64> t : A
%%
S : A { $A.i = $A.t; $A.j = $A.s; $$.v = $A.s + $A.t; } ;
A : 'a' { $$.s = $$.i + 10; $$.t = 1; }
  | 'b' { $$.s = 2; $$.t = $$.j * 2; }
  | 'c' { $$.s = $$.i + 10; $$.t = $$.j * 2; } ;
