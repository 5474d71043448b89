%{
use crate::Variables;
%}
%define api.push-pull push
%parse-param { variables: &Variables }
%token <f64> NUM "number"
%token <String> NAME "name"
%nterm expr "an expression"
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%%
/* The name to assign to, and the value. `main` assigns, so a line with an error changes nothing. */
entry -> (Option<String>, f64)
    : NAME '=' expr            { (Some($1), $3) }
    | expr                     { (None, $1) }
    ;

expr -> f64
    : expr '+' expr            { $1 + $3 }
    | expr '-' expr            { $1 - $3 }
    | expr '*' expr            { $1 * $3 }
    | expr '/' expr            { $1 / $3 }
    | '-' expr %prec NEGATION  { -$2 }
    | '(' expr ')'             { $2 }
    | NAME                     { *variables.get(&$1).ok_or("unknown name")? }
    | NUM
    ;
