%{
use super::parser::Token;
%}
%grammar "settings.y"
%%
<<LITERALS>>
[a-zA-Z_][\w\-]*     Token::NAME
-?\d+(\.\d+)?        Token::NUMBER
\"([^"\\\n]|\\.)*\"  Token::STRING
#[^\r\n]*            Token::COMMENT
\r?\n                Token::NEWLINE
[ \t]+               ;
// The last line needs no line end of its own.
<<EOF>>              Token::NEWLINE
