/* The rule for a line's end cannot grow, so the scanner yields it without reading on. */
%{
use super::parser::Token;

/// The grammar knows nothing of lines: `main` decides what the end of one means.
pub enum Input {
    Token(Token),
    LineEnd,
}
%}
%option stream
%token-type Input
%%
[0-9]+(\.[0-9]+)?  Input::Token(Token::NUM(yytext.parse()?))
[a-z]+             Input::Token(Token::NAME(yytext.to_owned()))
[-+*/()=]          Input::Token(Token::literal(yytext))
\n                 Input::LineEnd
[ \t\r]+           ;
