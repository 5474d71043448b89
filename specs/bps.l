/* The tokens of BPS. bps.y gives each keyword and operator its spelling as an alias. */
%{
use super::parser::Token;
%}
%token-type Token<'input>

CORE_WORD  "in/out"|const|var|proc|begin|end|if|then|else|while|do|or|and|not|mod
DATA_WORD  type|array|of|record|pointer|to|new|nil|true|false
OPERATOR   ":="|"<="|"<>"|">="|".."|[-+*/<=>()\[\],;:.^]
NAME       [A-Za-z_][A-Za-z0-9_]*
DIGITS     [0-9]+
EXPONENT   [eE][-+]?{DIGITS}
REAL       {DIGITS}("."{DIGITS}{EXPONENT}?|{EXPONENT})
COMMENT    "(*"([^*]|"*"+[^*)])*"*"+")"

%%

{CORE_WORD}   |
{DATA_WORD}   |
{OPERATOR}    { Token::literal(yytext) }
{NAME}        { Token::NAME(yytext) }
{DIGITS}      { Token::INTEGER(yytext) }
{REAL}        { Token::REAL(yytext) }
[ \t\r\n\f]+  ;
{COMMENT}     ;
"(*"          { yy.terminate(); Err::<(), _>("this comment has no closing `*)`")? }
