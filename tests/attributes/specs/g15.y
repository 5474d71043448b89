/* Array types */
%token digit
%syn <String> t : T B C
%inh <String> b : C
%%
T : B C { $C.b = $B.t; $$.t = $C.t; } ;
B : "int" { $$.t = "int".to_owned(); } ;
C : '[' digit ']' C { $$.t = format!("array({}, {})", $digit.text, $4.t); }
  | %empty { $$.t = $$.b; } ;
