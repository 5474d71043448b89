/* As g13.y, but an entry holds the result of a look-up */
%token id
%syn <Vec<(&'input str, bool)>> table : S
%syn <Vec<(&'input str, bool)>> new : E
%inh <Vec<(&'input str, bool)>> env : E
%syn <&'input str> n : V
%%
S : E { $E.env = $E.new; $$.table = $E.new; } ;
E : V ':' V { $$.new = vec![($1.n, $$.env.iter().any(|entry| entry.0 == $3.n))]; } ;
V : id { $$.n = $id.text; } ;
