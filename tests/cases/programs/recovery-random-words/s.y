%define parse.repair first
%token <String> NAME
%token <u32> NUM
%nterm <String> expr "an expression"
%missing { "?".into() } NAME expr
%missing { 0 } NUM
%nonassoc '<'
%left '+'
%right '^'
%%
block -> Vec<String> : stat* ;
stat -> String : NAME '=' expr ';'                   { format!("{} = {} ;", $1, $3) }
               | "if" expr "then" block "end"        { format!("if {} then {} end", $2, $4.join(" ")) }
               | '!' NUM NAME                        { format!("! {} {}", $2, $3) }
               | error ';'                           { String::new() }
               ;
expr : NAME
     | NUM                                { $1.to_string() }
     | expr '<' expr                      { format!("( {} < {} )", $1, $3) }
     | expr '+' expr                      { format!("( {} + {} )", $1, $3) }
     | expr '^' expr                      { format!("( {} ^ {} )", $1, $3) }
     | '(' expr ')'                       { $2 }
     | '[' separated_list(',', expr) ']'  { format!("[ {} ]", $2.join(" , ")) }
     ;
