%token <i64> N
%token <String> S
%token END 0
%%
s : N types | S types
  | N N depths | N 'x' depths
  | 'a' first
  | 'b' { $$ = 1; } 'c'
  | 'c' N { f($3) } N
  | 'd' N { f($<u8>2) }
  | 'e' { f($s) } N
  | 'f' END
  ;
types : 't' { f($0) } ;
depths : 'u' { f($-1) } ;
first : 'v' { f($-1) } ;
