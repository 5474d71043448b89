/* The common core of SQL: queries, changes, definitions and transactions. Keywords are in capitals. */
%{
use super::actions::*;
%}
%token SEMICOLON COMMA LPAREN RPAREN STAR DOT EQ NE LT LE GT GE PLUS MINUS CONCAT SLASH PERCENT QUESTION
%token ADD ALL ALTER AND AS ASC BEGIN BETWEEN BY CASCADE CASE CAST CHECK COLUMN COMMIT CONSTRAINT CREATE CROSS
%token DEFAULT DELETE DESC DISTINCT DROP ELSE END EXCEPT EXISTS EXPLAIN FALSE FIRST FOREIGN FROM FULL GRANT
%token GROUP HAVING IF IN INDEX INNER INSERT INTERSECT INTO IS JOIN KEY LAST LEFT LIKE LIMIT NOT NULL NULLS
%token OFFSET ON OR ORDER OUTER OVER PARTITION PRIMARY RECURSIVE REFERENCES RENAME RESTRICT RETURNING REVOKE
%token RIGHT ROLLBACK SAVEPOINT SELECT SET TABLE THEN TO TRUE UNION UNIQUE UPDATE USING VALUES VIEW WHEN WHERE
%token WITH
%token <&'input str> NAME NUMBER STRING
%type <Value> script statements statement query views view compound set_operator select quantifier results
%type <Value> result alias from sources joined join outer source table where grouping having order keys key
%type <Value> direction limit rows column_list names insert update assignments assignment delete returning
%type <Value> create if_absent unique elements element column column_rules column_rule table_rule reference
%type <Value> effect type alter change drop object transaction grant privileges privilege exprs expr term call
%type <Value> partition branches branch otherwise literal
%left OR
%left AND
%right NOT
%nonassoc EQ NE LT LE GT GE IS IN LIKE BETWEEN
%left PLUS MINUS CONCAT
%left STAR SLASH PERCENT
%right NEG
%%
script
    : statements
    ;
statements
    : statement SEMICOLON            { mix(10, $1) }
    | statements statement SEMICOLON { mix($1, $2) }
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
    | EXPLAIN query { mix(11, $2) }
    ;
/* ---- Queries ---- */
query
    : compound order limit                      { mix(mix(mix(12, $1), $2), $3) }
    | WITH views compound order limit           { mix(mix(mix(mix(13, $2), $3), $4), $5) }
    | WITH RECURSIVE views compound order limit { mix(mix(mix(mix(14, $3), $4), $5), $6) }
    ;
views
    : view
    | views COMMA view { mix($1, $3) }
    ;
view
    : NAME column_list AS LPAREN query RPAREN { mix(mix(mix(15, leaf(1, $1)), $2), $5) }
    ;
compound
    : select
    | compound set_operator select { mix(mix(mix(16, $1), $2), $3) }
    ;
set_operator
    : UNION     { 17 }
    | UNION ALL { 18 }
    | INTERSECT { 19 }
    | EXCEPT    { 20 }
    ;
select
    : SELECT quantifier results from where grouping having { mix(mix(mix(mix(mix(mix(21, $2), $3), $4), $5), $6), $7) }
    | VALUES rows                                          { mix(22, $2) }
    ;
quantifier
    : %empty   { 23 }
    | ALL      { 24 }
    | DISTINCT { 25 }
    ;
results
    : result
    | results COMMA result { mix($1, $3) }
    ;
result
    : STAR          { 26 }
    | NAME DOT STAR { mix(27, leaf(1, $1)) }
    | expr alias    { mix(mix(28, $1), $2) }
    ;
alias
    : %empty  { 29 }
    | NAME    { leaf(1, $1) }
    | AS NAME { mix(30, leaf(1, $2)) }
    ;
from
    : %empty       { 31 }
    | FROM sources { mix(32, $2) }
    ;
sources
    : joined
    | sources COMMA joined { mix($1, $3) }
    ;
joined
    : source
    | joined join source ON expr                   { mix(mix(mix(mix(33, $1), $2), $3), $5) }
    | joined join source USING LPAREN names RPAREN { mix(mix(mix(mix(34, $1), $2), $3), $6) }
    | joined CROSS JOIN source                     { mix(mix(35, $1), $4) }
    ;
join
    : JOIN             { 36 }
    | INNER JOIN       { 37 }
    | LEFT outer JOIN  { mix(38, $2) }
    | RIGHT outer JOIN { mix(39, $2) }
    | FULL outer JOIN  { mix(40, $2) }
    ;
outer
    : %empty { 41 }
    | OUTER  { 42 }
    ;
source
    : table alias               { mix(mix(43, $1), $2) }
    | LPAREN query RPAREN alias { mix(mix(44, $2), $4) }
    ;
table
    : NAME          { leaf(1, $1) }
    | NAME DOT NAME { mix(mix(45, leaf(1, $1)), leaf(1, $3)) }
    ;
where
    : %empty     { 46 }
    | WHERE expr { mix(47, $2) }
    ;
grouping
    : %empty         { 48 }
    | GROUP BY exprs { mix(49, $3) }
    ;
having
    : %empty      { 50 }
    | HAVING expr { mix(51, $2) }
    ;
order
    : %empty        { 52 }
    | ORDER BY keys { mix(53, $3) }
    ;
keys
    : key
    | keys COMMA key { mix($1, $3) }
    ;
key
    : expr direction             { mix(mix(54, $1), $2) }
    | expr direction NULLS FIRST { mix(mix(55, $1), $2) }
    | expr direction NULLS LAST  { mix(mix(56, $1), $2) }
    ;
direction
    : %empty { 57 }
    | ASC    { 58 }
    | DESC   { 59 }
    ;
limit
    : %empty                 { 60 }
    | LIMIT expr             { mix(61, $2) }
    | LIMIT expr OFFSET expr { mix(mix(62, $2), $4) }
    ;
rows
    : LPAREN exprs RPAREN            { mix(63, $2) }
    | rows COMMA LPAREN exprs RPAREN { mix($1, $4) }
    ;
column_list
    : %empty              { 64 }
    | LPAREN names RPAREN { mix(65, $2) }
    ;
names
    : NAME             { leaf(1, $1) }
    | names COMMA NAME { mix($1, leaf(1, $3)) }
    ;
/* ---- Changes ---- */
insert
    : INSERT INTO table column_list query returning { mix(mix(mix(mix(66, $3), $4), $5), $6) }
    ;
update
    : UPDATE table SET assignments from where returning { mix(mix(mix(mix(mix(67, $2), $4), $5), $6), $7) }
    ;
assignments
    : assignment
    | assignments COMMA assignment { mix($1, $3) }
    ;
assignment
    : NAME EQ expr    { mix(mix(68, leaf(1, $1)), $3) }
    | NAME EQ DEFAULT { mix(69, leaf(1, $1)) }
    ;
delete
    : DELETE FROM table where returning { mix(mix(mix(70, $3), $4), $5) }
    ;
returning
    : %empty            { 71 }
    | RETURNING results { mix(72, $2) }
    ;
/* ---- Definitions ---- */
create
    : CREATE TABLE if_absent table LPAREN elements RPAREN          { mix(mix(mix(73, $3), $4), $6) }
    | CREATE VIEW if_absent table column_list AS query             { mix(mix(mix(mix(74, $3), $4), $5), $7) }
    | CREATE unique INDEX if_absent NAME ON table LPAREN keys RPAREN where { mix(mix(mix(mix(mix(mix(75, $2), $4), leaf(1, $5)), $7), $9), $11) }
    ;
if_absent
    : %empty        { 76 }
    | IF NOT EXISTS { 77 }
    ;
unique
    : %empty { 78 }
    | UNIQUE { 79 }
    ;
elements
    : element
    | elements COMMA element { mix($1, $3) }
    ;
element
    : column
    | table_rule
    | CONSTRAINT NAME table_rule { mix(mix(80, leaf(1, $2)), $3) }
    ;
column
    : NAME type column_rules { mix(mix(mix(81, leaf(1, $1)), $2), $3) }
    ;
column_rules
    : %empty                   { 82 }
    | column_rules column_rule { mix($1, $2) }
    ;
column_rule
    : NOT NULL                 { 83 }
    | PRIMARY KEY              { 84 }
    | UNIQUE                   { 85 }
    | DEFAULT literal          { mix(86, $2) }
    | CHECK LPAREN expr RPAREN { mix(87, $3) }
    | reference
    ;
table_rule
    : PRIMARY KEY LPAREN names RPAREN           { mix(88, $4) }
    | UNIQUE LPAREN names RPAREN                { mix(89, $3) }
    | CHECK LPAREN expr RPAREN                  { mix(90, $3) }
    | FOREIGN KEY LPAREN names RPAREN reference { mix(mix(91, $4), $6) }
    ;
reference
    : REFERENCES table column_list { mix(mix(92, $2), $3) }
    | reference ON DELETE effect   { mix(mix(93, $1), $4) }
    | reference ON UPDATE effect   { mix(mix(94, $1), $4) }
    ;
effect
    : CASCADE  { 95 }
    | RESTRICT { 96 }
    | SET NULL { 97 }
    ;
type
    : NAME                                   { leaf(1, $1) }
    | NAME LPAREN NUMBER RPAREN              { mix(mix(98, leaf(1, $1)), leaf(2, $3)) }
    | NAME LPAREN NUMBER COMMA NUMBER RPAREN { mix(mix(mix(99, leaf(1, $1)), leaf(2, $3)), leaf(2, $5)) }
    ;
alter
    : ALTER TABLE table change { mix(mix(100, $3), $4) }
    ;
change
    : ADD COLUMN column { mix(101, $3) }
    | ADD table_rule    { mix(102, $2) }
    | DROP COLUMN NAME  { mix(103, leaf(1, $3)) }
    | RENAME TO NAME    { mix(104, leaf(1, $3)) }
    ;
drop
    : DROP object table           { mix(mix(105, $2), $3) }
    | DROP object IF EXISTS table { mix(mix(106, $2), $5) }
    ;
object
    : TABLE { 107 }
    | VIEW  { 108 }
    | INDEX { 109 }
    ;
transaction
    : BEGIN            { 110 }
    | COMMIT           { 111 }
    | ROLLBACK         { 112 }
    | SAVEPOINT NAME   { mix(113, leaf(1, $2)) }
    | ROLLBACK TO NAME { mix(114, leaf(1, $3)) }
    ;
grant
    : GRANT privileges ON table TO names    { mix(mix(mix(115, $2), $4), $6) }
    | REVOKE privileges ON table FROM names { mix(mix(mix(116, $2), $4), $6) }
    ;
privileges
    : privilege
    | privileges COMMA privilege { mix($1, $3) }
    ;
privilege
    : SELECT { 117 }
    | INSERT { 118 }
    | UPDATE { 119 }
    | DELETE { 120 }
    ;
/* ---- Expressions ---- */
exprs
    : expr
    | exprs COMMA expr { mix($1, $3) }
    ;
expr
    : expr OR expr                             { mix(mix(121, $1), $3) }
    | expr AND expr                            { mix(mix(122, $1), $3) }
    | expr EQ expr                             { mix(mix(123, $1), $3) }
    | expr NE expr                             { mix(mix(124, $1), $3) }
    | expr LT expr                             { mix(mix(125, $1), $3) }
    | expr LE expr                             { mix(mix(126, $1), $3) }
    | expr GT expr                             { mix(mix(127, $1), $3) }
    | expr GE expr                             { mix(mix(128, $1), $3) }
    | expr LIKE expr                           { mix(mix(129, $1), $3) }
    | expr PLUS expr                           { mix(mix(130, $1), $3) }
    | expr MINUS expr                          { mix(mix(131, $1), $3) }
    | expr CONCAT expr                         { mix(mix(132, $1), $3) }
    | expr STAR expr                           { mix(mix(133, $1), $3) }
    | expr SLASH expr                          { mix(mix(134, $1), $3) }
    | expr PERCENT expr                        { mix(mix(135, $1), $3) }
    | expr IS NULL %prec IS                    { mix(136, $1) }
    | expr IS NOT NULL %prec IS                { mix(137, $1) }
    | expr IN LPAREN exprs RPAREN %prec IN     { mix(mix(138, $1), $4) }
    | expr IN LPAREN query RPAREN %prec IN     { mix(mix(139, $1), $4) }
    | expr BETWEEN term AND term %prec BETWEEN { mix(mix(mix(140, $1), $3), $5) }
    | NOT expr                                 { mix(141, $2) }
    | MINUS expr %prec NEG                     { mix(142, $2) }
    | term
    ;
term
    : literal
    | QUESTION                                { 143 }
    | NAME                                    { leaf(1, $1) }
    | NAME DOT NAME                           { mix(mix(144, leaf(1, $1)), leaf(1, $3)) }
    | call
    | call OVER LPAREN partition order RPAREN { mix(mix(mix(145, $1), $4), $5) }
    | LPAREN expr RPAREN                      { $2 }
    | LPAREN query RPAREN                     { mix(146, $2) }
    | EXISTS LPAREN query RPAREN              { mix(147, $3) }
    | CAST LPAREN expr AS type RPAREN         { mix(mix(148, $3), $5) }
    | CASE branches otherwise END             { mix(mix(149, $2), $3) }
    | CASE expr branches otherwise END        { mix(mix(mix(150, $2), $3), $4) }
    ;
call
    : NAME LPAREN RPAREN                  { mix(151, leaf(1, $1)) }
    | NAME LPAREN STAR RPAREN             { mix(152, leaf(1, $1)) }
    | NAME LPAREN quantifier exprs RPAREN { mix(mix(mix(153, leaf(1, $1)), $3), $4) }
    ;
partition
    : %empty             { 154 }
    | PARTITION BY exprs { mix(155, $3) }
    ;
branches
    : branch
    | branches branch { mix($1, $2) }
    ;
branch
    : WHEN expr THEN expr { mix(mix(156, $2), $4) }
    ;
otherwise
    : %empty    { 157 }
    | ELSE expr { mix(158, $2) }
    ;
literal
    : NUMBER { leaf(2, $1) }
    | STRING { leaf(3, $1) }
    | NULL   { 159 }
    | TRUE   { 160 }
    | FALSE  { 161 }
    ;
