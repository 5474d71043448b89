%{
use std::collections::HashMap;
%}
%parse-param { vars: &HashMap<&str, i64> }
%token <i64> NUM
%token <&'input str> NAME
%type <i64> expr
%left '+' '-'
%left '*' '/'
%precedence NEG
%%
expr : expr '+' expr        { $1 + $3 }
     | expr '-' expr        { $$ = $1 - $3; }
     | expr[a] '*' expr[b]  { $a * $b }
     | expr '/' expr        { $1.checked_div($3).ok_or("division by zero")? }
     | '-' expr %prec NEG   { -$2 }
     | '(' expr ')'         { $2 }
     | NAME                 { *vars.get($1).ok_or("unknown name")? }
     | NUM
     ;
