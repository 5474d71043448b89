/* Leaves counted from the right */
%syn <i64> v : S
%syn <i64> s : A
%inh <i64> i : A
%%
S : A { $A.i = 0; $$.v = $A.s; } ;
A : '(' A A ')' { $2.i = $3.s; $$.s = $2.s; }
  | 'x' { $$.s = $$.i + 1; } ;
