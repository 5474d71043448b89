/* The common core of SQL: queries, changes, definitions and transactions. */
%{
use super::actions::*;
%}
%token SEMICOLON COMMA LPAREN RPAREN STAR DOT EQ NE LT LE GT GE PLUS MINUS CONCAT SLASH PERCENT QUESTION
%token BANG_EQ COLON_COLON ADD ALL ALTER AND AS ASC BEGIN BETWEEN BY CASCADE CASE CAST CHECK COLUMN COMMIT
%token CONSTRAINT CREATE CROSS DEFAULT DELETE DESC DISTINCT DROP ELSE END EXCEPT EXISTS EXPLAIN FALSE FIRST
%token FOREIGN FROM FULL GRANT GROUP HAVING IF IN INDEX INNER INSERT INTERSECT INTO IS JOIN KEY LAST LEFT LIKE
%token LIMIT NOT NULL NULLS OFFSET ON OR ORDER OUTER OVER PARTITION PRIMARY RECURSIVE REFERENCES RENAME
%token RESTRICT RETURNING REVOKE RIGHT ROLLBACK SAVEPOINT SELECT SET TABLE THEN TO TRUE UNION UNIQUE UPDATE
%token USING VALUES VIEW WHEN WHERE WITH
%token <&'input str> NAME NUMBER STRING
%type <Value> script statement query view compound set_operator select quantifier result alias from joined
%type <Value> joined_pair join outer source table where grouping having order key direction limit column_list
%type <Value> insert update assignment delete returning create if_absent unique element column column_rule
%type <Value> table_rule reference effect type alter change drop object transaction grant privilege expr term
%type <Value> call partition branch otherwise literal
%type <List> statements views results sources keys rows names assignments elements column_rules privileges
%type <List> exprs branches
%left OR
%left AND
%right NOT
%nonassoc EQ NE BANG_EQ LT LE GT GE IS IN LIKE BETWEEN
%left PLUS MINUS CONCAT
%left STAR SLASH PERCENT
%right NEG
%%
script
    : statements { group(3, $1) }
    ;
statements
    : statement SEMICOLON            { list($1) }
    | statements statement SEMICOLON { append($1, $2) }
    ;
statement
    : query
    | insert
    | update
    | delete
    | create
    | alter
    | drop
    | transaction
    | grant
    | EXPLAIN query { unary(4, $2) }
    ;
query
    : compound order limit                      { ternary(5, $1, $2, $3) }
    | WITH views compound order limit           { ternary(6, group(2, $2), $3, binary(6, $4, $5)) }
    | WITH RECURSIVE views compound order limit { ternary(7, group(2, $3), $4, binary(7, $5, $6)) }
    ;
views
    : view             { list($1) }
    | views COMMA view { append($1, $3) }
    ;
view
    : NAME column_list AS LPAREN query RPAREN { ternary(8, leaf(1, $1), $2, $5) }
    ;
compound
    : select
    | compound set_operator select { ternary(9, $1, $2, $3) }
    ;
set_operator
    : UNION     { atom(10) }
    | UNION ALL { atom(11) }
    | INTERSECT { atom(12) }
    | EXCEPT    { atom(13) }
    ;
select
    : SELECT quantifier results from where grouping having { ternary(14, $2, group(2, $3), ternary(14, $4, $5, binary(14, $6, $7))) }
    | VALUES rows                                          { group(15, $2) }
    ;
quantifier
    : %empty   { atom(16) }
    | ALL      { atom(17) }
    | DISTINCT { atom(18) }
    ;
results
    : result               { list($1) }
    | results COMMA result { append($1, $3) }
    ;
result
    : STAR          { atom(19) }
    | NAME DOT STAR { leaf(20, $1) }
    | expr alias    { binary(21, $1, $2) }
    ;
alias
    : %empty  { atom(22) }
    | NAME    { leaf(23, $1) }
    | AS NAME { leaf(24, $2) }
    ;
from
    : %empty       { atom(25) }
    | FROM sources { group(26, $2) }
    ;
sources
    : joined               { list($1) }
    | sources COMMA joined { append($1, $3) }
    ;
joined
    : source
    | joined_pair
    ;
joined_pair
    : joined join source ON expr                   { ternary(27, $1, $2, binary(27, $3, $5)) }
    | joined join source USING LPAREN names RPAREN { ternary(28, $1, $2, binary(28, $3, group(2, $6))) }
    | joined CROSS JOIN source                     { binary(29, $1, $4) }
    ;
join
    : JOIN             { atom(30) }
    | INNER JOIN       { atom(31) }
    | LEFT outer JOIN  { unary(32, $2) }
    | RIGHT outer JOIN { unary(33, $2) }
    | FULL outer JOIN  { unary(34, $2) }
    ;
outer
    : %empty { atom(35) }
    | OUTER  { atom(36) }
    ;
source
    : table alias                                     { binary(37, $1, $2) }
    | LPAREN query RPAREN alias                       { binary(38, $2, $4) }
    | LPAREN query RPAREN AS NAME LPAREN names RPAREN { ternary(39, $2, leaf(1, $5), group(2, $7)) }
    | LPAREN joined_pair RPAREN                       { $2 }
    | call alias                                      { binary(40, $1, $2) }
    ;
table
    : NAME          { leaf(41, $1) }
    | NAME DOT NAME { binary(42, leaf(1, $1), leaf(1, $3)) }
    ;
where
    : %empty     { atom(43) }
    | WHERE expr { unary(44, $2) }
    ;
grouping
    : %empty         { atom(45) }
    | GROUP BY exprs { group(46, $3) }
    ;
having
    : %empty      { atom(47) }
    | HAVING expr { unary(48, $2) }
    ;
order
    : %empty        { atom(49) }
    | ORDER BY keys { group(50, $3) }
    ;
keys
    : key            { list($1) }
    | keys COMMA key { append($1, $3) }
    ;
key
    : expr direction             { binary(51, $1, $2) }
    | expr direction NULLS FIRST { binary(52, $1, $2) }
    | expr direction NULLS LAST  { binary(53, $1, $2) }
    ;
direction
    : %empty { atom(54) }
    | ASC    { atom(55) }
    | DESC   { atom(56) }
    ;
limit
    : %empty                 { atom(57) }
    | LIMIT expr             { unary(58, $2) }
    | LIMIT expr OFFSET expr { binary(59, $2, $4) }
    ;
rows
    : LPAREN exprs RPAREN            { list(group(60, $2)) }
    | rows COMMA LPAREN exprs RPAREN { append($1, group(61, $4)) }
    ;
column_list
    : %empty              { atom(62) }
    | LPAREN names RPAREN { group(63, $2) }
    ;
names
    : NAME             { list(leaf(64, $1)) }
    | names COMMA NAME { append($1, leaf(65, $3)) }
    ;
insert
    : INSERT INTO table column_list query returning { ternary(66, $3, $4, binary(66, $5, $6)) }
    ;
update
    : UPDATE table SET assignments from where returning { ternary(67, $2, group(2, $4), ternary(67, $5, $6, $7)) }
    ;
assignments
    : assignment                   { list($1) }
    | assignments COMMA assignment { append($1, $3) }
    ;
assignment
    : NAME EQ expr    { binary(68, leaf(1, $1), $3) }
    | NAME EQ DEFAULT { leaf(69, $1) }
    ;
delete
    : DELETE FROM table where returning { ternary(70, $3, $4, $5) }
    ;
returning
    : %empty            { atom(71) }
    | RETURNING results { group(72, $2) }
    ;
create
    : CREATE TABLE if_absent table LPAREN elements RPAREN          { ternary(73, $3, $4, group(2, $6)) }
    | CREATE VIEW if_absent table column_list AS query             { ternary(74, $3, $4, binary(74, $5, $7)) }
    | CREATE unique INDEX if_absent NAME ON table LPAREN keys RPAREN where { ternary(75, $2, $4, ternary(75, leaf(1, $5), $7, binary(75, group(2, $9), $11))) }
    ;
if_absent
    : %empty        { atom(76) }
    | IF NOT EXISTS { atom(77) }
    ;
unique
    : %empty { atom(78) }
    | UNIQUE { atom(79) }
    ;
elements
    : element                { list($1) }
    | elements COMMA element { append($1, $3) }
    ;
element
    : column
    | table_rule
    | CONSTRAINT NAME table_rule { binary(80, leaf(1, $2), $3) }
    ;
column
    : NAME type column_rules { ternary(81, leaf(1, $1), $2, group(2, $3)) }
    ;
column_rules
    : %empty                   { empty() }
    | column_rules column_rule { append($1, $2) }
    ;
column_rule
    : NULL                     { atom(82) }
    | NOT NULL                 { atom(83) }
    | PRIMARY KEY              { atom(84) }
    | UNIQUE                   { atom(85) }
    | DEFAULT literal          { unary(86, $2) }
    | CHECK LPAREN expr RPAREN { unary(87, $3) }
    | reference
    ;
table_rule
    : PRIMARY KEY LPAREN names RPAREN           { group(88, $4) }
    | UNIQUE LPAREN names RPAREN                { group(89, $3) }
    | CHECK LPAREN expr RPAREN                  { unary(90, $3) }
    | FOREIGN KEY LPAREN names RPAREN reference { binary(91, group(2, $4), $6) }
    ;
reference
    : REFERENCES table column_list { binary(92, $2, $3) }
    | reference ON DELETE effect   { binary(93, $1, $4) }
    | reference ON UPDATE effect   { binary(94, $1, $4) }
    ;
effect
    : CASCADE  { atom(95) }
    | RESTRICT { atom(96) }
    | SET NULL { atom(97) }
    ;
type
    : NAME                                   { leaf(98, $1) }
    | NAME LPAREN NUMBER RPAREN              { binary(99, leaf(1, $1), leaf(1, $3)) }
    | NAME LPAREN NUMBER COMMA NUMBER RPAREN { ternary(100, leaf(1, $1), leaf(1, $3), leaf(1, $5)) }
    ;
alter
    : ALTER TABLE table change { binary(101, $3, $4) }
    ;
change
    : ADD COLUMN column                     { unary(102, $3) }
    | ADD table_rule                        { unary(103, $2) }
    | ADD CONSTRAINT NAME table_rule        { binary(104, leaf(1, $3), $4) }
    | ALTER COLUMN NAME SET DEFAULT literal { binary(105, leaf(1, $3), $6) }
    | ALTER COLUMN NAME DROP DEFAULT        { leaf(106, $3) }
    | DROP COLUMN NAME                      { leaf(107, $3) }
    | RENAME TO NAME                        { leaf(108, $3) }
    ;
drop
    : DROP object table           { binary(109, $2, $3) }
    | DROP object IF EXISTS table { binary(110, $2, $5) }
    ;
object
    : TABLE { atom(111) }
    | VIEW  { atom(112) }
    | INDEX { atom(113) }
    ;
transaction
    : BEGIN            { atom(114) }
    | COMMIT           { atom(115) }
    | ROLLBACK         { atom(116) }
    | SAVEPOINT NAME   { leaf(117, $2) }
    | ROLLBACK TO NAME { leaf(118, $3) }
    ;
grant
    : GRANT privileges ON table TO names    { ternary(119, group(2, $2), $4, group(2, $6)) }
    | REVOKE privileges ON table FROM names { ternary(120, group(2, $2), $4, group(2, $6)) }
    ;
privileges
    : privilege                  { list($1) }
    | privileges COMMA privilege { append($1, $3) }
    ;
privilege
    : ALL    { atom(121) }
    | SELECT { atom(122) }
    | INSERT { atom(123) }
    | UPDATE { atom(124) }
    | DELETE { atom(125) }
    ;
exprs
    : expr             { list($1) }
    | exprs COMMA expr { append($1, $3) }
    ;
expr
    : expr OR expr                             { binary(126, $1, $3) }
    | expr AND expr                            { binary(127, $1, $3) }
    | expr EQ expr                             { binary(128, $1, $3) }
    | expr NE expr                             { binary(129, $1, $3) }
    | expr BANG_EQ expr                        { binary(130, $1, $3) }
    | expr LT expr                             { binary(131, $1, $3) }
    | expr LE expr                             { binary(132, $1, $3) }
    | expr GT expr                             { binary(133, $1, $3) }
    | expr GE expr                             { binary(134, $1, $3) }
    | expr LIKE expr                           { binary(135, $1, $3) }
    | expr PLUS expr                           { binary(136, $1, $3) }
    | expr MINUS expr                          { binary(137, $1, $3) }
    | expr CONCAT expr                         { binary(138, $1, $3) }
    | expr STAR expr                           { binary(139, $1, $3) }
    | expr SLASH expr                          { binary(140, $1, $3) }
    | expr PERCENT expr                        { binary(141, $1, $3) }
    | expr IS NULL %prec IS                    { unary(142, $1) }
    | expr IS NOT NULL %prec IS                { unary(143, $1) }
    | expr IN LPAREN exprs RPAREN %prec IN     { binary(144, $1, group(2, $4)) }
    | expr IN LPAREN query RPAREN %prec IN     { binary(145, $1, $4) }
    | expr BETWEEN term AND term %prec BETWEEN { ternary(146, $1, $3, $5) }
    | NOT expr                                 { unary(147, $2) }
    | MINUS expr %prec NEG                     { unary(148, $2) }
    | term
    ;
term
    : term COLON_COLON type                   { binary(149, $1, $3) }
    | literal
    | QUESTION                                { atom(150) }
    | NAME                                    { leaf(151, $1) }
    | NAME DOT NAME                           { binary(152, leaf(1, $1), leaf(1, $3)) }
    | call
    | call OVER LPAREN partition order RPAREN { ternary(153, $1, $4, $5) }
    | LPAREN expr RPAREN                      { $2 }
    | LPAREN query RPAREN                     { $2 }
    | EXISTS LPAREN query RPAREN              { unary(154, $3) }
    | CAST LPAREN expr AS type RPAREN         { binary(155, $3, $5) }
    | CASE branches otherwise END             { binary(156, group(2, $2), $3) }
    | CASE expr branches otherwise END        { ternary(157, $2, group(2, $3), $4) }
    ;
call
    : NAME LPAREN RPAREN                  { leaf(158, $1) }
    | NAME LPAREN STAR RPAREN             { leaf(159, $1) }
    | NAME LPAREN quantifier exprs RPAREN { ternary(160, leaf(1, $1), $3, group(2, $4)) }
    ;
partition
    : %empty             { atom(161) }
    | PARTITION BY exprs { group(162, $3) }
    ;
branches
    : branch          { list($1) }
    | branches branch { append($1, $2) }
    ;
branch
    : WHEN expr THEN expr { binary(163, $2, $4) }
    ;
otherwise
    : %empty    { atom(164) }
    | ELSE expr { unary(165, $2) }
    ;
literal
    : NUMBER { leaf(166, $1) }
    | STRING { leaf(167, $1) }
    | NULL   { atom(168) }
    | TRUE   { atom(169) }
    | FALSE  { atom(170) }
    ;
