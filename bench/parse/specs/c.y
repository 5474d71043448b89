/* C99 after preprocessing, without complex numbers and old-style definitions. A typedef name starts with
   `$`, so no parser needs a symbol table. Statements are open or closed, since lalrpop cannot settle the
   dangling `else` by precedence. */
%{
use super::actions::*;
%}
%token LBRACE RBRACE LBRACKET RBRACKET LPAREN RPAREN COLON COMMA SEMICOLON DOT ELLIPSIS ARROW AMP STAR PLUS
%token MINUS TILDE BANG SLASH PERCENT SHL SHR LT GT LE GE EQ_EQ NE CARET BAR AMP_AMP BAR_BAR QUESTION EQ
%token STAR_EQ SLASH_EQ PERCENT_EQ PLUS_EQ MINUS_EQ SHL_EQ SHR_EQ AMP_EQ CARET_EQ BAR_EQ PLUS_PLUS MINUS_MINUS
%token AUTO BREAK CASE CHAR CONST CONTINUE DEFAULT DO DOUBLE ELSE ENUM EXTERN FLOAT FOR GOTO IF INLINE INT
%token LONG REGISTER RESTRICT RETURN SHORT SIGNED SIZEOF STATIC STRUCT SWITCH TYPEDEF UNION UNSIGNED VOID
%token VOLATILE WHILE BOOL
%token <&'input str> NAME TYPE_NAME INTEGER REAL CHARACTER STRING
%type <Value> unit definition declaration specifier qualifier record member field enum_body enumerator
%type <Value> variable declarator direct suffix pointer parameter type_name nameless direct_nameless
%type <Value> initializer braces element designator compound statement open closed head optional expr
%type <Value> assignment assign conditional infix cast prefixed postfix
%type <List> definitions specifiers members fields enumerators variables parameters elements designators items
%type <List> strings arguments
%left BAR_BAR
%left AMP_AMP
%left BAR
%left CARET
%left AMP
%left EQ_EQ NE
%left LT GT LE GE
%left SHL SHR
%left PLUS MINUS
%left STAR SLASH PERCENT
%%
unit
    : definitions { group(3, $1) }
    ;
definitions
    : definition             { list($1) }
    | definitions definition { append($1, $2) }
    ;
definition
    : declaration
    | specifiers declarator compound { ternary(4, group(2, $1), $2, $3) }
    | SEMICOLON                      { atom(5) }
    ;
declaration
    : specifiers SEMICOLON           { group(6, $1) }
    | specifiers variables SEMICOLON { binary(7, group(2, $1), group(2, $2)) }
    ;
specifiers
    : specifier            { list($1) }
    | specifiers specifier { append($1, $2) }
    ;
specifier
    : TYPEDEF                           { atom(8) }
    | EXTERN                            { atom(9) }
    | STATIC                            { atom(10) }
    | AUTO                              { atom(11) }
    | REGISTER                          { atom(12) }
    | INLINE                            { atom(13) }
    | VOID                              { atom(14) }
    | CHAR                              { atom(15) }
    | SHORT                             { atom(16) }
    | INT                               { atom(17) }
    | LONG                              { atom(18) }
    | FLOAT                             { atom(19) }
    | DOUBLE                            { atom(20) }
    | SIGNED                            { atom(21) }
    | UNSIGNED                          { atom(22) }
    | BOOL                              { atom(23) }
    | TYPE_NAME                         { leaf(24, $1) }
    | qualifier
    | record NAME                       { binary(25, $1, leaf(1, $2)) }
    | record LBRACE members RBRACE      { binary(26, $1, group(2, $3)) }
    | record NAME LBRACE members RBRACE { ternary(27, $1, leaf(1, $2), group(2, $4)) }
    | ENUM NAME                         { leaf(28, $2) }
    | ENUM enum_body                    { unary(29, $2) }
    | ENUM NAME enum_body               { binary(30, leaf(1, $2), $3) }
    ;
qualifier
    : CONST    { atom(31) }
    | RESTRICT { atom(32) }
    | VOLATILE { atom(33) }
    ;
record
    : STRUCT { atom(34) }
    | UNION  { atom(35) }
    ;
members
    : member         { list($1) }
    | members member { append($1, $2) }
    ;
member
    : specifiers SEMICOLON        { group(36, $1) }
    | specifiers fields SEMICOLON { binary(37, group(2, $1), group(2, $2)) }
    ;
fields
    : field              { list($1) }
    | fields COMMA field { append($1, $3) }
    ;
field
    : declarator
    | COLON conditional            { unary(38, $2) }
    | declarator COLON conditional { binary(39, $1, $3) }
    ;
enum_body
    : LBRACE enumerators RBRACE       { group(40, $2) }
    | LBRACE enumerators COMMA RBRACE { group(41, $2) }
    ;
enumerators
    : enumerator                   { list($1) }
    | enumerators COMMA enumerator { append($1, $3) }
    ;
enumerator
    : NAME                { leaf(42, $1) }
    | NAME EQ conditional { binary(43, leaf(1, $1), $3) }
    ;
variables
    : variable                 { list($1) }
    | variables COMMA variable { append($1, $3) }
    ;
variable
    : declarator
    | declarator EQ initializer { binary(44, $1, $3) }
    ;
declarator
    : direct
    | pointer direct { binary(45, $1, $2) }
    ;
direct
    : NAME                     { leaf(46, $1) }
    | LPAREN declarator RPAREN { $2 }
    | direct suffix            { binary(47, $1, $2) }
    ;
suffix
    : LBRACKET RBRACKET                       { atom(48) }
    | LBRACKET assignment RBRACKET            { unary(49, $2) }
    | LPAREN RPAREN                           { atom(50) }
    | LPAREN parameters RPAREN                { group(51, $2) }
    | LPAREN parameters COMMA ELLIPSIS RPAREN { group(52, $2) }
    ;
pointer
    : STAR              { atom(53) }
    | pointer STAR      { unary(54, $1) }
    | pointer qualifier { binary(55, $1, $2) }
    ;
parameters
    : parameter                  { list($1) }
    | parameters COMMA parameter { append($1, $3) }
    ;
parameter
    : specifiers declarator { binary(56, group(2, $1), $2) }
    | type_name
    ;
type_name
    : specifiers          { group(57, $1) }
    | specifiers nameless { binary(58, group(2, $1), $2) }
    ;
nameless
    : pointer
    | direct_nameless
    | pointer direct_nameless { binary(59, $1, $2) }
    ;
direct_nameless
    : LPAREN nameless RPAREN { $2 }
    | suffix
    | direct_nameless suffix { binary(60, $1, $2) }
    ;
initializer
    : assignment
    | braces
    ;
braces
    : LBRACE elements RBRACE       { group(61, $2) }
    | LBRACE elements COMMA RBRACE { group(62, $2) }
    ;
elements
    : element                { list($1) }
    | elements COMMA element { append($1, $3) }
    ;
element
    : initializer
    | designators EQ initializer { binary(63, group(2, $1), $3) }
    ;
designators
    : designator             { list($1) }
    | designators designator { append($1, $2) }
    ;
designator
    : LBRACKET conditional RBRACKET { unary(64, $2) }
    | DOT NAME                      { leaf(65, $2) }
    ;
compound
    : LBRACE items RBRACE { group(66, $2) }
    ;
items
    : %empty            { empty() }
    | items declaration { append($1, $2) }
    | items statement   { append($1, $2) }
    ;
statement
    : open
    | closed
    ;
open
    : IF LPAREN expr RPAREN statement        { binary(67, $3, $5) }
    | IF LPAREN expr RPAREN closed ELSE open { ternary(68, $3, $5, $7) }
    | head open                              { binary(69, $1, $2) }
    ;
closed
    : IF LPAREN expr RPAREN closed ELSE closed        { ternary(70, $3, $5, $7) }
    | head closed                                     { binary(71, $1, $2) }
    | compound
    | optional SEMICOLON                              { $1 }
    | DO statement WHILE LPAREN expr RPAREN SEMICOLON { binary(72, $2, $5) }
    | GOTO NAME SEMICOLON                             { leaf(73, $2) }
    | CONTINUE SEMICOLON                              { atom(74) }
    | BREAK SEMICOLON                                 { atom(75) }
    | RETURN optional SEMICOLON                       { unary(76, $2) }
    ;
head
    : NAME COLON                                                   { leaf(77, $1) }
    | CASE conditional COLON                                       { unary(78, $2) }
    | DEFAULT COLON                                                { atom(79) }
    | SWITCH LPAREN expr RPAREN                                    { unary(80, $3) }
    | WHILE LPAREN expr RPAREN                                     { unary(81, $3) }
    | FOR LPAREN optional SEMICOLON optional SEMICOLON optional RPAREN { ternary(82, $3, $5, $7) }
    | FOR LPAREN declaration optional SEMICOLON optional RPAREN    { ternary(83, $3, $4, $6) }
    ;
optional
    : %empty { atom(84) }
    | expr
    ;
expr
    : assignment
    | expr COMMA assignment { binary(85, $1, $3) }
    ;
assignment
    : conditional
    | prefixed assign assignment { ternary(86, $1, $2, $3) }
    ;
assign
    : EQ         { atom(87) }
    | STAR_EQ    { atom(88) }
    | SLASH_EQ   { atom(89) }
    | PERCENT_EQ { atom(90) }
    | PLUS_EQ    { atom(91) }
    | MINUS_EQ   { atom(92) }
    | SHL_EQ     { atom(93) }
    | SHR_EQ     { atom(94) }
    | AMP_EQ     { atom(95) }
    | CARET_EQ   { atom(96) }
    | BAR_EQ     { atom(97) }
    ;
conditional
    : infix
    | infix QUESTION expr COLON conditional { ternary(98, $1, $3, $5) }
    ;
infix
    : infix BAR_BAR infix { binary(99, $1, $3) }
    | infix AMP_AMP infix { binary(100, $1, $3) }
    | infix BAR infix     { binary(101, $1, $3) }
    | infix CARET infix   { binary(102, $1, $3) }
    | infix AMP infix     { binary(103, $1, $3) }
    | infix EQ_EQ infix   { binary(104, $1, $3) }
    | infix NE infix      { binary(105, $1, $3) }
    | infix LT infix      { binary(106, $1, $3) }
    | infix GT infix      { binary(107, $1, $3) }
    | infix LE infix      { binary(108, $1, $3) }
    | infix GE infix      { binary(109, $1, $3) }
    | infix SHL infix     { binary(110, $1, $3) }
    | infix SHR infix     { binary(111, $1, $3) }
    | infix PLUS infix    { binary(112, $1, $3) }
    | infix MINUS infix   { binary(113, $1, $3) }
    | infix STAR infix    { binary(114, $1, $3) }
    | infix SLASH infix   { binary(115, $1, $3) }
    | infix PERCENT infix { binary(116, $1, $3) }
    | cast
    ;
cast
    : prefixed
    | LPAREN type_name RPAREN cast { binary(117, $2, $4) }
    ;
prefixed
    : postfix
    | PLUS_PLUS prefixed             { unary(118, $2) }
    | MINUS_MINUS prefixed           { unary(119, $2) }
    | AMP cast                       { unary(120, $2) }
    | STAR cast                      { unary(121, $2) }
    | PLUS cast                      { unary(122, $2) }
    | MINUS cast                     { unary(123, $2) }
    | TILDE cast                     { unary(124, $2) }
    | BANG cast                      { unary(125, $2) }
    | SIZEOF prefixed                { unary(126, $2) }
    | SIZEOF LPAREN type_name RPAREN { unary(127, $3) }
    ;
postfix
    : NAME                            { leaf(128, $1) }
    | INTEGER                         { leaf(129, $1) }
    | REAL                            { leaf(130, $1) }
    | CHARACTER                       { leaf(131, $1) }
    | strings                         { group(132, $1) }
    | LPAREN expr RPAREN              { $2 }
    | postfix LBRACKET expr RBRACKET  { binary(133, $1, $3) }
    | postfix LPAREN RPAREN           { unary(134, $1) }
    | postfix LPAREN arguments RPAREN { binary(135, $1, group(2, $3)) }
    | postfix DOT NAME                { binary(136, $1, leaf(1, $3)) }
    | postfix ARROW NAME              { binary(137, $1, leaf(1, $3)) }
    | postfix PLUS_PLUS               { unary(138, $1) }
    | postfix MINUS_MINUS             { unary(139, $1) }
    | LPAREN type_name RPAREN braces  { binary(140, $2, $4) }
    ;
strings
    : STRING         { list(leaf(141, $1)) }
    | strings STRING { append($1, leaf(142, $2)) }
    ;
arguments
    : assignment                 { list($1) }
    | arguments COMMA assignment { append($1, $3) }
    ;
