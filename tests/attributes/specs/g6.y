/* Knuth's binary numbers: value, length, position */
%syn <f64> v : N L B
%syn <i32> l : L
%inh <i32> p : L B
%%
N : L { $L.p = 0; }
  | L '.' L { $1.p = 0; $3.p = -$3.l; $$.v = $1.v + $3.v; } ;
L : B { $$.l = 1; }
  | L B { $1.p = $$.p + 1; $$.v = $1.v + $B.v; $$.l = $1.l + 1; } ;
B : '0' { $$.v = 0.0; }
  | '1' { $$.v = 2f64.powi($$.p); } ;
