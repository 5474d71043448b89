/* Formulas, in an ambiguous grammar that precedence declarations settle. */
%{
use super::actions::*;
%}
%token SEMICOLON PLUS MINUS STAR SLASH PERCENT CARET LPAREN RPAREN
%token <&'input str> NUMBER NAME
%type <Value> sheet expr
%type <List> formulas
%left PLUS MINUS
%left STAR SLASH PERCENT
%right CARET
%right NEG
%%
sheet
    : formulas { group(1, $1) }
    ;
formulas
    : expr SEMICOLON          { list($1) }
    | formulas expr SEMICOLON { append($1, $2) }
    ;
expr
    : expr PLUS expr          { binary(2, $1, $3) }
    | expr MINUS expr         { binary(3, $1, $3) }
    | expr STAR expr          { binary(4, $1, $3) }
    | expr SLASH expr         { binary(5, $1, $3) }
    | expr PERCENT expr       { binary(6, $1, $3) }
    | expr CARET expr         { binary(7, $1, $3) }
    | MINUS expr %prec NEG    { unary(8, $2) }
    | LPAREN expr RPAREN      { $2 }
    | NAME LPAREN expr RPAREN { named($1, $3) }
    | NUMBER                  { leaf(9, $1) }
    | NAME                    { leaf(10, $1) }
    ;
