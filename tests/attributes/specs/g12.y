/* A cycle within one rule */
%syn <i64> s : S
%inh <i64> i : B
%%
S : B { $$.s = $B.i; $B.i = $$.s; } ;
B : 'b' ;
