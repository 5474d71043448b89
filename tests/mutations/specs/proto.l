// The tokens of Protocol Buffers.

%{
use super::parser::Token;
%}
%grammar "proto.y"
EXPONENT  [eE][-+]?[0-9]+
%%
<<LITERALS>>
[A-Za-z_][A-Za-z0-9_]*                                Token::NAME
[0-9]+|0[xX][0-9A-Fa-f]+                              Token::INTEGER
([0-9]+\.[0-9]*|\.[0-9]+){EXPONENT}?|[0-9]+{EXPONENT}  Token::FLOAT
\"([^"\\\n]|\\.)*\"|'([^'\\\n]|\\.)*'                 Token::STRING
"//".*|"/*"([^*]|"*"+[^*/])*"*"+"/"                   ;
[ \t\r\n]+                                            ;
