/* A name is visible in its whole block */
%token id
%syn <bool> ok : S D E
%syn <Vec<&'input str>> new : D E
%inh <Vec<&'input str>> env : D E
%syn <&'input str> n : V
%%
S : D { $D.env = $D.new; } ;
D : D ',' E { $$.new = [&$1.new[..], &$E.new].concat(); $$.ok = $1.ok && $E.ok; }
  | E ;
E : V ':' V { $$.new = vec![$1.n]; $$.ok = $$.env.contains(&$3.n); } ;
V : id { $$.n = $id.text; } ;
