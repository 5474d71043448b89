%{
use crate::lua_grammar::Token;
%}
%grammar "lua.y"
%token-type Token<'input>
%%
"+"|"-"|"*"|"/"|"//"|"%"|"^"|"#"|"&"|"~"|"|"|"<<"|">>"|"=="|"~="|"<="|">="|"<"|">"|"="|"("|")"|"{"|"}"|"["|"]"|"::"|";"|":"|","|"."|".."|"..." Token::literal(yytext)
and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while Token::literal(yytext)
[a-zA-Z_][a-zA-Z0-9_]* Token::Name(yytext)
([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?|0[xX][0-9a-fA-F]+(\.[0-9a-fA-F]*)?([pP][-+]?[0-9]+)? Token::Number(yytext)
\"([^"\\\n]|\\(.|\n))*\"|'([^'\\\n]|\\(.|\n))*' Token::String(yytext)
\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\] Token::LongString(yytext)
[ \t\r\n]+          ;
--([^\[\n][^\n]*|\[=*([^\[=\n][^\n]*)?)? ;
--(\[\[([^\]]|\][^\]])*\]\]|\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]|\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\]) ;
