/* Lua 5.4 without conflicts, which lalrpop cannot settle. So a statement that starts with `(` must be a
   call, and stand first in its block or after a `;`. */
%{
use super::actions::*;
%}
%token PLUS MINUS STAR SLASH SLASH_SLASH PERCENT CARET HASH AMP TILDE BAR SHL SHR EQ_EQ NE LE GE LT GT EQ
%token LPAREN RPAREN LBRACE RBRACE LBRACKET RBRACKET COLON_COLON SEMICOLON COLON COMMA DOT DOT_DOT ELLIPSIS
%token AND BREAK DO ELSE ELSEIF END FALSE FOR FUNCTION GOTO IF IN LOCAL NIL NOT OR REPEAT RETURN THEN TRUE
%token UNTIL WHILE
%token <&'input str> NAME NUMBER STRING LONG_STRING
%type <Value> chunk block results statement otherwise binding body parameters expr operand simple prefix
%type <Value> variable call paren_prefix paren_call arguments string table field
%type <List> statements targets bindings path names exprs fields
%left OR
%left AND
%left LT GT LE GE NE EQ_EQ
%left BAR
%left TILDE
%left AMP
%left SHL SHR
%right DOT_DOT
%left PLUS MINUS
%left STAR SLASH SLASH_SLASH PERCENT
%%
chunk
    : block
    ;
block
    : statements                          { group(3, $1) }
    | statements RETURN results           { binary(4, group(2, $1), $3) }
    | statements RETURN results SEMICOLON { binary(5, group(2, $1), $3) }
    ;
statements
    : %empty               { empty() }
    | paren_call           { list($1) }
    | statements statement { append($1, $2) }
    ;
results
    : %empty { atom(6) }
    | exprs  { group(7, $1) }
    ;
statement
    : SEMICOLON                                           { atom(8) }
    | SEMICOLON paren_call                                { unary(9, $2) }
    | call
    | targets EQ exprs                                    { binary(10, group(2, $1), group(2, $3)) }
    | LOCAL bindings                                      { group(11, $2) }
    | LOCAL bindings EQ exprs                             { binary(12, group(2, $2), group(2, $4)) }
    | FUNCTION path body                                  { binary(13, group(2, $2), $3) }
    | FUNCTION path COLON NAME body                       { ternary(14, group(2, $2), leaf(1, $4), $5) }
    | LOCAL FUNCTION NAME body                            { binary(15, leaf(1, $3), $4) }
    | DO block END                                        { unary(16, $2) }
    | IF expr THEN block otherwise END                    { ternary(17, $2, $4, $5) }
    | WHILE expr DO block END                             { binary(18, $2, $4) }
    | REPEAT block UNTIL expr                             { binary(19, $2, $4) }
    | FOR NAME EQ expr COMMA expr DO block END            { ternary(20, leaf(1, $2), $4, binary(20, $6, $8)) }
    | FOR NAME EQ expr COMMA expr COMMA expr DO block END { ternary(21, leaf(1, $2), $4, ternary(21, $6, $8, $10)) }
    | FOR names IN exprs DO block END                     { ternary(22, group(2, $2), group(2, $4), $6) }
    | BREAK                                               { atom(23) }
    | GOTO NAME                                           { leaf(24, $2) }
    | COLON_COLON NAME COLON_COLON                        { leaf(25, $2) }
    ;
otherwise
    : %empty                           { atom(26) }
    | ELSE block                       { unary(27, $2) }
    | ELSEIF expr THEN block otherwise { ternary(28, $2, $4, $5) }
    ;
targets
    : variable               { list($1) }
    | targets COMMA variable { append($1, $3) }
    ;
bindings
    : binding                { list($1) }
    | bindings COMMA binding { append($1, $3) }
    ;
binding
    : NAME            { leaf(29, $1) }
    | NAME LT NAME GT { binary(30, leaf(1, $1), leaf(1, $3)) }
    ;
path
    : NAME          { list(leaf(31, $1)) }
    | path DOT NAME { append($1, leaf(32, $3)) }
    ;
names
    : NAME             { list(leaf(33, $1)) }
    | names COMMA NAME { append($1, leaf(34, $3)) }
    ;
body
    : LPAREN parameters RPAREN block END { binary(35, $2, $4) }
    ;
parameters
    : %empty               { atom(36) }
    | names                { group(37, $1) }
    | names COMMA ELLIPSIS { group(38, $1) }
    | ELLIPSIS             { atom(39) }
    ;
exprs
    : expr             { list($1) }
    | exprs COMMA expr { append($1, $3) }
    ;
expr
    : expr OR expr          { binary(40, $1, $3) }
    | expr AND expr         { binary(41, $1, $3) }
    | expr LT expr          { binary(42, $1, $3) }
    | expr GT expr          { binary(43, $1, $3) }
    | expr LE expr          { binary(44, $1, $3) }
    | expr GE expr          { binary(45, $1, $3) }
    | expr NE expr          { binary(46, $1, $3) }
    | expr EQ_EQ expr       { binary(47, $1, $3) }
    | expr BAR expr         { binary(48, $1, $3) }
    | expr TILDE expr       { binary(49, $1, $3) }
    | expr AMP expr         { binary(50, $1, $3) }
    | expr SHL expr         { binary(51, $1, $3) }
    | expr SHR expr         { binary(52, $1, $3) }
    | expr DOT_DOT expr     { binary(53, $1, $3) }
    | expr PLUS expr        { binary(54, $1, $3) }
    | expr MINUS expr       { binary(55, $1, $3) }
    | expr STAR expr        { binary(56, $1, $3) }
    | expr SLASH expr       { binary(57, $1, $3) }
    | expr SLASH_SLASH expr { binary(58, $1, $3) }
    | expr PERCENT expr     { binary(59, $1, $3) }
    | operand
    ;
operand
    : NOT operand          { unary(60, $2) }
    | HASH operand         { unary(61, $2) }
    | MINUS operand        { unary(62, $2) }
    | TILDE operand        { unary(63, $2) }
    | simple CARET operand { binary(64, $1, $3) }
    | simple
    ;
simple
    : NIL           { atom(65) }
    | TRUE          { atom(66) }
    | FALSE         { atom(67) }
    | NUMBER        { leaf(68, $1) }
    | ELLIPSIS      { atom(69) }
    | FUNCTION body { unary(70, $2) }
    | string
    | table
    | prefix
    | paren_prefix
    ;
prefix
    : variable
    | call
    ;
variable
    : NAME                          { leaf(71, $1) }
    | prefix LBRACKET expr RBRACKET { binary(72, $1, $3) }
    | prefix DOT NAME               { binary(73, $1, leaf(1, $3)) }
    ;
call
    : prefix arguments            { binary(74, $1, $2) }
    | prefix COLON NAME arguments { ternary(75, $1, leaf(1, $3), $4) }
    ;
paren_prefix
    : LPAREN expr RPAREN                  { $2 }
    | paren_prefix LBRACKET expr RBRACKET { binary(76, $1, $3) }
    | paren_prefix DOT NAME               { binary(77, $1, leaf(1, $3)) }
    | paren_call
    ;
paren_call
    : paren_prefix arguments            { binary(78, $1, $2) }
    | paren_prefix COLON NAME arguments { ternary(79, $1, leaf(1, $3), $4) }
    ;
arguments
    : LPAREN RPAREN       { atom(80) }
    | LPAREN exprs RPAREN { group(81, $2) }
    | table
    | string
    ;
string
    : STRING      { leaf(82, $1) }
    | LONG_STRING { leaf(83, $1) }
    ;
table
    : LBRACE RBRACE                  { atom(84) }
    | LBRACE fields RBRACE           { group(85, $2) }
    | LBRACE fields COMMA RBRACE     { group(86, $2) }
    | LBRACE fields SEMICOLON RBRACE { group(87, $2) }
    ;
fields
    : field                  { list($1) }
    | fields COMMA field     { append($1, $3) }
    | fields SEMICOLON field { append($1, $3) }
    ;
field
    : LBRACKET expr RBRACKET EQ expr { binary(88, $2, $5) }
    | NAME EQ expr                   { binary(89, leaf(1, $1), $3) }
    | expr
    ;
