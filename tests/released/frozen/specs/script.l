%grammar "script.y"
%{
use super::script_y::Token;
%}
%%
<<LITERALS>>
[a-z]+  Token::NAME
[0-9]+  Token::NUMBER
"#".*   Token::COMMENT
[ \n]+  ;
