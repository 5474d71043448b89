%{
use crate::Token;
%}
%token-type Token
%error-type &'static str
%token <i64> Number
%token '+' => { Token::Plus }
%token '*' => { Token::Star }
%token '(' => { Token::Open }
%token ')' => { Token::Close }
%left '+'
%left '*'
%%
expr -> i64 : expr '+' expr  { $1.checked_add($3).ok_or("the sum is too large")? }
            | expr '*' expr  { $1.checked_mul($3).ok_or("the product is too large")? }
            | '(' expr ')'   { $2 }
            | Number
            ;
