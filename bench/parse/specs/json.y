/* JSON, as in RFC 8259. */
%{
use super::actions::*;
%}
%token LBRACKET RBRACKET LBRACE RBRACE COMMA COLON
%token FALSE NULL TRUE
%token <&'input str> NUMBER STRING
%type <Value> value member
%type <List> elements members
%%
value
    : NULL                       { atom(1) }
    | FALSE                      { atom(2) }
    | TRUE                       { atom(3) }
    | NUMBER                     { leaf(4, $1) }
    | STRING                     { leaf(5, $1) }
    | LBRACKET RBRACKET          { atom(6) }
    | LBRACKET elements RBRACKET { group(7, $2) }
    | LBRACE RBRACE              { atom(8) }
    | LBRACE members RBRACE      { group(9, $2) }
    ;
elements
    : value                { list($1) }
    | elements COMMA value { append($1, $3) }
    ;
members
    : member               { list($1) }
    | members COMMA member { append($1, $3) }
    ;
member
    : STRING COLON value { named($1, $3) }
    ;
