%parse-param { made: &mut Vec<&'static str> }
%parse-param { mark: String }
%token <String> NAME
%token <u8> NUM "number"
%missing { made.push("expr"); format!("<expr at {}>", @$.start) } expr
%missing { made.push("String"); $$ = format!("{mark}{}", @$.end); } <String>
%missing { made.push("number"); u8::try_from(@$.start * 100)? } "number"
%%
input -> String : '(' expr '=' expr ')'     { format!("{} = {} at {:?}", $2, $4, @4.range()) }
                | '[' NAME ':' NAME ']'     { format!("{}: {}", $2, $4) }
                | '<' NUM ',' NUM '>'       { format!("{}, {}", $2, $4) }
                ;
expr -> String  : NAME '!' NAME '!'         { $1 + &$3 } ;
