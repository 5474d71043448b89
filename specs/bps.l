/* The tokens of BPS. bps.y gives each keyword and operator its spelling as an alias. */
%{
use super::parser::Token;
%}
%token-type Token<'input>

KEYWORD   "in/out"|const|var|proc|begin|end|if|then|else|while|do|or|and|not|mod
OPERATOR  ":="|"<="|"<>"|">="|[-+*/<=>(),;.]
NAME      [A-Za-z_][A-Za-z0-9_]*
COMMENT   "(*"([^*]|"*"+[^*)])*"*"+")"

%%

{KEYWORD}     { Token::literal(yytext) }
{OPERATOR}    { Token::literal(yytext) }
{NAME}        { Token::NAME(yytext) }
[0-9]+        { Token::INTEGER(yytext) }
[ \t\r\n\f]+  ;
{COMMENT}     ;
"(*"          { yy.terminate(); Err::<(), _>("this comment has no closing `*)`")? }
