/* The grammar of the compiler's specs/bps.y in plain yacc, without the optional `.` at the end. */
%{
use super::actions::*;
%}
%token IN_OUT SEMICOLON COMMA EQ MINUS COLON LPAREN RPAREN LBRACKET RANGE RBRACKET ASSIGN LT LE NE GT GE PLUS
%token STAR SLASH DOT CARET
%token AND ARRAY BEGIN CONST DO ELSE END FALSE IF MOD NEW NIL NOT OF OR POINTER PROC RECORD THEN TO TRUE TYPE
%token VAR WHILE
%token <&'input str> NAME INTEGER REAL
%type <Value> program in_outs block constants constant value definitions definition variables variable
%type <Value> procedures procedure heading parameters references type fields field command commands arguments
%type <Value> exprs expr place literal truth signed name
%precedence THEN
%precedence ELSE
%left OR
%left AND
%right NOT
%nonassoc LT LE EQ NE GT GE
%left PLUS MINUS
%left STAR SLASH MOD
%right NEG
%%
program
    : block
    | IN_OUT in_outs SEMICOLON block { mix(mix(10, $2), $4) }
    ;
in_outs
    : variable
    | in_outs COMMA variable { mix($1, $3) }
    ;
block
    : command
    | procedures command                                           { mix(mix(11, $1), $2) }
    | VAR variables SEMICOLON command                              { mix(mix(12, $2), $4) }
    | VAR variables SEMICOLON procedures command                   { mix(mix(mix(13, $2), $4), $5) }
    | TYPE definitions SEMICOLON command                           { mix(mix(14, $2), $4) }
    | TYPE definitions SEMICOLON procedures command                { mix(mix(mix(15, $2), $4), $5) }
    | TYPE definitions SEMICOLON VAR variables SEMICOLON command   { mix(mix(mix(16, $2), $5), $7) }
    | TYPE definitions SEMICOLON VAR variables SEMICOLON procedures command { mix(mix(mix(mix(17, $2), $5), $7), $8) }
    | CONST constants SEMICOLON command                            { mix(mix(18, $2), $4) }
    | CONST constants SEMICOLON procedures command                 { mix(mix(mix(19, $2), $4), $5) }
    | CONST constants SEMICOLON VAR variables SEMICOLON command    { mix(mix(mix(20, $2), $5), $7) }
    | CONST constants SEMICOLON VAR variables SEMICOLON procedures command { mix(mix(mix(mix(21, $2), $5), $7), $8) }
    | CONST constants SEMICOLON TYPE definitions SEMICOLON command { mix(mix(mix(22, $2), $5), $7) }
    | CONST constants SEMICOLON TYPE definitions SEMICOLON procedures command { mix(mix(mix(mix(23, $2), $5), $7), $8) }
    | CONST constants SEMICOLON TYPE definitions SEMICOLON VAR variables SEMICOLON command { mix(mix(mix(mix(24, $2), $5), $8), $10) }
    | CONST constants SEMICOLON TYPE definitions SEMICOLON VAR variables SEMICOLON procedures command { mix(mix(mix(mix(mix(25, $2), $5), $8), $10), $11) }
    ;
constants
    : constant
    | constants COMMA constant { mix($1, $3) }
    ;
constant
    : name EQ value { mix(mix(26, $1), $3) }
    ;
value
    : signed
    | REAL       { leaf(3, $1) }
    | MINUS REAL { mix(27, leaf(3, $2)) }
    | truth
    ;
definitions
    : definition
    | definitions COMMA definition     { mix($1, $3) }
    | definitions SEMICOLON definition { mix($1, $3) }
    ;
definition
    : name EQ type { mix(mix(28, $1), $3) }
    ;
variables
    : variable
    | variables COMMA variable     { mix($1, $3) }
    | variables SEMICOLON variable { mix($1, $3) }
    ;
variable
    : name
    | name COLON type { mix(mix(29, $1), $3) }
    ;
procedures
    : procedure
    | procedures procedure { mix($1, $2) }
    ;
procedure
    : PROC name heading block SEMICOLON { mix(mix(mix(30, $2), $3), $4) }
    ;
heading
    : SEMICOLON                          { 31 }
    | LPAREN parameters RPAREN           { mix(32, $2) }
    | LPAREN parameters RPAREN SEMICOLON { mix(33, $2) }
    ;
parameters
    : %empty                                   { 34 }
    | SEMICOLON                                { 35 }
    | variables
    | variables SEMICOLON                      { mix(36, $1) }
    | references
    | references SEMICOLON                     { mix(37, $1) }
    | SEMICOLON references                     { mix(38, $2) }
    | SEMICOLON references SEMICOLON           { mix(39, $2) }
    | variables COMMA references               { mix(mix(40, $1), $3) }
    | variables COMMA references SEMICOLON     { mix(mix(41, $1), $3) }
    | variables SEMICOLON references           { mix(mix(42, $1), $3) }
    | variables SEMICOLON references SEMICOLON { mix(mix(43, $1), $3) }
    ;
references
    : VAR variable                      { mix(44, $2) }
    | references COMMA variable         { mix($1, $3) }
    | references SEMICOLON variable     { mix($1, $3) }
    | references COMMA VAR variable     { mix($1, $4) }
    | references SEMICOLON VAR variable { mix($1, $4) }
    ;
type
    : name
    | ARRAY LBRACKET signed RANGE signed RBRACKET OF type { mix(mix(mix(45, $3), $5), $8) }
    | RECORD fields END                                   { mix(46, $2) }
    | RECORD fields SEMICOLON END                         { mix(47, $2) }
    | POINTER TO name                                     { mix(48, $3) }
    ;
fields
    : field
    | fields SEMICOLON field { mix($1, $3) }
    ;
field
    : name COLON type { mix(mix(49, $1), $3) }
    ;
command
    : place ASSIGN expr                 { mix(mix(1, $1), $3) }
    | name LPAREN arguments RPAREN      { mix(mix(2, $1), $3) }
    | NEW LPAREN place RPAREN           { mix(3, $3) }
    | BEGIN commands END                { mix(4, $2) }
    | BEGIN commands SEMICOLON END      { mix(4, $2) }
    | IF expr THEN command              { mix(mix(5, $2), $4) }
    | IF expr THEN command ELSE command { mix(mix(mix(6, $2), $4), $6) }
    | WHILE expr DO command             { mix(mix(7, $2), $4) }
    ;
commands
    : command
    | commands SEMICOLON command { mix($1, $3) }
    ;
arguments
    : %empty                { 50 }
    | SEMICOLON             { 51 }
    | exprs
    | exprs SEMICOLON       { mix(52, $1) }
    | SEMICOLON exprs       { mix(53, $2) }
    | exprs SEMICOLON exprs { mix(mix(54, $1), $3) }
    ;
exprs
    : expr
    | exprs COMMA expr { mix($1, $3) }
    ;
expr
    : expr OR expr         { mix(mix(55, $1), $3) }
    | expr AND expr        { mix(mix(56, $1), $3) }
    | expr LT expr         { mix(mix(57, $1), $3) }
    | expr LE expr         { mix(mix(58, $1), $3) }
    | expr EQ expr         { mix(mix(59, $1), $3) }
    | expr NE expr         { mix(mix(60, $1), $3) }
    | expr GT expr         { mix(mix(61, $1), $3) }
    | expr GE expr         { mix(mix(62, $1), $3) }
    | expr PLUS expr       { mix(mix(63, $1), $3) }
    | expr MINUS expr      { mix(mix(64, $1), $3) }
    | expr STAR expr       { mix(mix(65, $1), $3) }
    | expr SLASH expr      { mix(mix(66, $1), $3) }
    | expr MOD expr        { mix(mix(67, $1), $3) }
    | NOT expr             { mix(68, $2) }
    | MINUS expr %prec NEG { mix(69, $2) }
    | LPAREN expr RPAREN   { $2 }
    | literal
    | place
    ;
place
    : name
    | place LBRACKET expr RBRACKET { mix(mix(70, $1), $3) }
    | place DOT name               { mix(mix(71, $1), $3) }
    | place CARET                  { mix(72, $1) }
    ;
literal
    : INTEGER { leaf(2, $1) }
    | REAL    { leaf(3, $1) }
    | NIL     { 73 }
    | truth
    ;
truth
    : TRUE  { 74 }
    | FALSE { 75 }
    ;
signed
    : INTEGER       { leaf(2, $1) }
    | MINUS INTEGER { mix(76, leaf(2, $2)) }
    ;
name
    : NAME { leaf(1, $1) }
    ;
