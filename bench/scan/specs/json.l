%{
use peers::json::utf8::Token;
%}
%token-type Token<'input>
%%
"{"                 Token::LBrace
"}"                 Token::RBrace
"["                 Token::LBracket
"]"                 Token::RBracket
":"                 Token::Colon
","                 Token::Comma
true                Token::True
false               Token::False
null                Token::Null
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)? Token::Number(yytext)
\"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\" Token::String(yytext)
[ \t\r\n]+          ;
