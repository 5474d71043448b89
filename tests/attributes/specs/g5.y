/* The type stands after the names */
%token id
%syn <Vec<(&'input str, &'static str)>> vars : D L
%inh <&'static str> t : L
%syn <&'static str> t : T
%%
D : L ':' T { $L.t = $T.t; } ;
L : L ',' id { $$.vars = [&$1.vars[..], &[($id.text, $$.t)]].concat(); }
  | id { $$.vars = vec![($id.text, $$.t)]; } ;
T : "int" { $$.t = "int"; } ;
