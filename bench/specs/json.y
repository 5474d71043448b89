%{
use harness::digest::mix;
%}
%token LBRACE RBRACE LBRACKET RBRACKET COLON COMMA TRUE FALSE NULL
%token <&'input str> NUMBER STRING
%type <u64> value members member elements
%%
value    : NULL                       { 1 }
         | FALSE                      { 2 }
         | TRUE                       { 3 }
         | NUMBER                     { mix(4, $1.len() as u64) }
         | STRING                     { mix(5, $1.len() as u64) }
         | LBRACKET RBRACKET          { 6 }
         | LBRACKET elements RBRACKET { mix(7, $2) }
         | LBRACE RBRACE              { 8 }
         | LBRACE members RBRACE      { mix(9, $2) }
         ;
elements : value
         | elements COMMA value       { mix($1, $3) }
         ;
members  : member
         | members COMMA member       { mix($1, $3) }
         ;
member   : STRING COLON value         { mix($1.len() as u64, $3) }
         ;
