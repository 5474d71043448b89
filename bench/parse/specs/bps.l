%{
use super::parser::Token;
%}
%token-type Token<'input>
%%
"in/out"                    { Token::IN_OUT }
";"                         { Token::SEMICOLON }
","                         { Token::COMMA }
"="                         { Token::EQ }
"-"                         { Token::MINUS }
":"                         { Token::COLON }
"("                         { Token::LPAREN }
")"                         { Token::RPAREN }
"["                         { Token::LBRACKET }
".."                        { Token::RANGE }
"]"                         { Token::RBRACKET }
":="                        { Token::ASSIGN }
"<"                         { Token::LT }
"<="                        { Token::LE }
"<>"                        { Token::NE }
">"                         { Token::GT }
">="                        { Token::GE }
"+"                         { Token::PLUS }
"*"                         { Token::STAR }
"/"                         { Token::SLASH }
"."                         { Token::DOT }
"^"                         { Token::CARET }
"and"                       { Token::AND }
"array"                     { Token::ARRAY }
"begin"                     { Token::BEGIN }
"const"                     { Token::CONST }
"do"                        { Token::DO }
"else"                      { Token::ELSE }
"end"                       { Token::END }
"false"                     { Token::FALSE }
"if"                        { Token::IF }
"mod"                       { Token::MOD }
"new"                       { Token::NEW }
"nil"                       { Token::NIL }
"not"                       { Token::NOT }
"of"                        { Token::OF }
"or"                        { Token::OR }
"pointer"                   { Token::POINTER }
"proc"                      { Token::PROC }
"record"                    { Token::RECORD }
"then"                      { Token::THEN }
"to"                        { Token::TO }
"true"                      { Token::TRUE }
"type"                      { Token::TYPE }
"var"                       { Token::VAR }
"while"                     { Token::WHILE }
[A-Za-z_][A-Za-z0-9_]*      { Token::NAME(yytext) }
[0-9]+                      { Token::INTEGER(yytext) }
[0-9]+(\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)  { Token::REAL(yytext) }
[ \t\r\n\f]+                ;
\(\*([^*]|\*+[^*)])*\*+\)   ;
