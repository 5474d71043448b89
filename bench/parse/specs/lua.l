%{
use super::parser::Token;
%}
%token-type Token<'input>
%%
"+"                         { Token::PLUS }
"-"                         { Token::MINUS }
"*"                         { Token::STAR }
"/"                         { Token::SLASH }
"//"                        { Token::SLASH_SLASH }
"%"                         { Token::PERCENT }
"^"                         { Token::CARET }
"#"                         { Token::HASH }
"&"                         { Token::AMP }
"~"                         { Token::TILDE }
"|"                         { Token::BAR }
"<<"                        { Token::SHL }
">>"                        { Token::SHR }
"=="                        { Token::EQ_EQ }
"~="                        { Token::NE }
"<="                        { Token::LE }
">="                        { Token::GE }
"<"                         { Token::LT }
">"                         { Token::GT }
"="                         { Token::EQ }
"("                         { Token::LPAREN }
")"                         { Token::RPAREN }
"{"                         { Token::LBRACE }
"}"                         { Token::RBRACE }
"["                         { Token::LBRACKET }
"]"                         { Token::RBRACKET }
"::"                        { Token::COLON_COLON }
";"                         { Token::SEMICOLON }
":"                         { Token::COLON }
","                         { Token::COMMA }
"."                         { Token::DOT }
".."                        { Token::DOT_DOT }
"..."                       { Token::ELLIPSIS }
"and"                       { Token::AND }
"break"                     { Token::BREAK }
"do"                        { Token::DO }
"else"                      { Token::ELSE }
"elseif"                    { Token::ELSEIF }
"end"                       { Token::END }
"false"                     { Token::FALSE }
"for"                       { Token::FOR }
"function"                  { Token::FUNCTION }
"goto"                      { Token::GOTO }
"if"                        { Token::IF }
"in"                        { Token::IN }
"local"                     { Token::LOCAL }
"nil"                       { Token::NIL }
"not"                       { Token::NOT }
"or"                        { Token::OR }
"repeat"                    { Token::REPEAT }
"return"                    { Token::RETURN }
"then"                      { Token::THEN }
"true"                      { Token::TRUE }
"until"                     { Token::UNTIL }
"while"                     { Token::WHILE }
[a-zA-Z_][a-zA-Z0-9_]*      { Token::NAME(yytext) }
([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][-+]?[0-9]+)?  { Token::NUMBER(yytext) }
\"([^"\\\n]|\\(.|\n))*\"|'([^'\\\n]|\\(.|\n))*'  { Token::STRING(yytext) }
\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\]  { Token::LONG_STRING(yytext) }
[ \t\r\n]+                  ;
--([^\[\n][^\n]*|\[=*([^\[=\n][^\n]*)?)?  ;
--(\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\])  ;
