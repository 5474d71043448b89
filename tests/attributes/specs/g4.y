/* Names must be declared */
%token id
%syn <bool> ok : P U R V
%syn <Vec<&'input str>> names : D
%inh <Vec<&'input str>> env : U R V
%%
P : D '#' U { $U.env = $D.names; } ;
D : id { $$.names = vec![$id.text]; }
  | id ',' D { $$.names = [&[$id.text], &$3.names[..]].concat(); } ;
U : V ":=" V R { $$.ok = $1.ok && $3.ok && $R.ok; } ;
R : ',' U | %empty { $$.ok = true; } ;
V : id { $$.ok = $$.env.contains(&$id.text); } ;
