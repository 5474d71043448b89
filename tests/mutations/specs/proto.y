// Protocol Buffers, versions 2 and 3, without groups. Keywords may name fields, but not types.

%define api.tree
%token NAME "name" INTEGER "integer" FLOAT "float" STRING "string"
%nterm definition "a definition" member "a member" constant "a constant" type "a type" word "a name"
%%
file   : syntax? definition* ;
syntax : "syntax" '=' STRING ';' ;

definition : import | package | option | message | enum | service | extend | empty ;
import     : "import" ("weak" | "public")? STRING ';' ;
package    : "package" path ';' ;
empty      : ';' ;

option      : "option" setting ';' ;
options     : '[' separated_nonempty_list(',', setting) ']' ;
setting     : separated_nonempty_list('.', option_name) '=' constant ;
option_name : word | '(' type ')' ;
constant    : path | ('-' | '+')? (INTEGER | FLOAT) | STRING+ | '{' entry* '}' ;
entry       : word ':' (constant | '[' separated_list(',', constant) ']') (',' | ';')?
            | word '{' entry* '}' (',' | ';')?
            ;

message    : "message" NAME '{' member* '}' ;
member     : field | map | oneof | reserved | extensions | option | message | enum | extend | empty ;
field      : ("optional" | "required" | "repeated")? type word '=' INTEGER options? ';' ;
map        : "map" '<' NAME ',' type '>' word '=' INTEGER options? ';' ;
oneof      : "oneof" word '{' (field | option)* '}' ;
extend     : "extend" type '{' field* '}' ;
extensions : "extensions" separated_nonempty_list(',', range) options? ';' ;
reserved   : "reserved" (separated_nonempty_list(',', range) | separated_nonempty_list(',', STRING)) ';' ;
range      : INTEGER ("to" (INTEGER | "max"))? ;

enum    : "enum" NAME '{' (variant | option | reserved | empty)* '}' ;
variant : NAME '=' '-'? INTEGER options? ';' ;

service : "service" NAME '{' (rpc | option | empty)* '}' ;
rpc     : "rpc" NAME payload "returns" payload (';' | '{' (option | empty)* '}') ;
payload : '(' "stream"? type ')' ;

type : '.'? NAME ('.' word)* ;
path : NAME ('.' word)* ;
word : NAME | "syntax" | "import" | "weak" | "public" | "package" | "option" | "message" | "optional"
     | "required" | "repeated" | "map" | "oneof" | "extend" | "extensions" | "reserved" | "to" | "max"
     | "enum" | "service" | "rpc" | "returns" | "stream"
     ;
