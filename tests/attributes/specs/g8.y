/* Siblings feed each other */
%syn <i64> v : S
%inh <i64> i : A
%inh <i64> j : A
%syn <i64> s : A
%syn <i64> t : A
%%
S : A A { $1.i = 1; $2.i = 2; $1.j = $2.s; $2.j = $1.s; $$.v = $1.t + $2.t; } ;
A : 'a' { $$.s = $$.i + 10; $$.t = $$.j * 2; } ;
