%define parse.repair first
%token <String> NAME
%%
block -> String     : '{' statement* '}'  { format!("{{{}}}", $2.join(" ")) } ;
statement -> String : NAME ';'
                    | block
                    | error ';'           { "error".into() }
                    ;
