/* A counter threaded through the tree */
%syn <i64> s : S A B
%inh <i64> i : A B
%%
S : A B { $A.i = 0; $B.i = $A.s + 1; $$.s = $B.s + 1; } ;
A : 'a' A { $2.i = $$.i + 1; $$.s = $2.s + 1; }
  | 'c' { $$.s = $$.i + 1; } ;
B : 'b' { $$.s = $$.i + 1; } ;
