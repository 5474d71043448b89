%parse-param { variables: &[(&str, &str)] }
%token <&'input str> NAME "name" TEXT "text"
%nterm expr "an expression" term "an expression"
%%
expr -> String
    : term
    | expr '+' term      { $1 + &$3 }
    ;

term -> String
    : '"' piece* '"'     { $2.concat() }
    | NAME               { crate::look_up(variables, $1)? }
    | NAME '(' expr ')'  { crate::call($1, &$3)? }
    ;

piece -> String
    : TEXT               { $1.to_owned() }
    | "${" expr '}'      { $2 }
    ;
