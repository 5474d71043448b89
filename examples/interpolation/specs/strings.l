/* A string and a hole in it can each hold the other, so the conditions go on a stack.
 * STRING is exclusive: only its own rules count there, and a blank is text.
 * HOLE is inclusive: it has all the rules for code, and one more that ends it.
 */
%{
use super::parser::Token;
%}
%token-type Token<'input>
%x STRING
%s HOLE
%%
[a-z]+            Token::NAME(yytext)
[+()]             Token::literal(yytext)
\s+               ;
\"                { yy.push_state(STRING); Token::literal(yytext) }
<HOLE>"}"         { yy.pop_state(); Token::literal(yytext) }

<STRING>{
  \"              { yy.pop_state(); Token::literal(yytext) }
  "${"            { yy.push_state(HOLE); Token::literal(yytext) }
  [^"$\\]+|"$"    Token::TEXT(yytext)
  \\["$\\]        Token::TEXT(&yytext[1..])
  \\n             Token::TEXT("\n")
  \\.?            { Err("unknown escape")?; }
}
