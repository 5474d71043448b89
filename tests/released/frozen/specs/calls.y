%token <&'input str> NAME
%nterm call "a call"
%missing { "?".into() } call
%%
call -> String : NAME                                  { $1.into() }
               | NAME '(' separated_list(',', call) ')' { format!("{}[{}]", $1, $3.join(" ")) }
               | NAME '=' call                         { format!("{}:{}", $1, $3) }
               ;
