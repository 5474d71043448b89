/* Every form that an action can take. */
%{
use super::Token;
%}
%token-type Token<'input>
    const LIMIT: i64 = 100;
DIGIT   [0-9]   /* a comment may follow a definition */
%%
{DIGIT}+        { Token::Number(yytext.parse()?) }
"#"{DIGIT}+     {
                    let number: i64 = yytext[1..].parse()?;
                    if number > LIMIT {
                        return;
                    }
                    if number == 0 {
                        return Token::Word("zero"); // }
                    }
                    Token::Number(-number)
                }
    /* Indented comments are no code. */
"%"{DIGIT}      { if yytext == "%1" { return Token::Number(1); } }
"?"{DIGIT}      { if yytext == "?1" { return Token::Number(1) } return Token::Number(2) }
"&"{DIGIT}      { match yytext { "&1" => return Token::Number(1), _ => return } }
"panic"         { panic!("on line {}", line!()) }
"fail"          { Err("failed")? }
"here"          Token::At(yyspan.start) // an expression to the end of the line
"one"           |
"uno"           |   /* shared */
"eins"          return Token::Number(1);
"braces"        { Token::Text(format!("{}{}{yytext}", '}', r#"{""#)) }
"closure"       { let twice = |n: i64| { if n < 0 { return 0; } n * 2 }; Token::Number(twice(2)) }
"call"          Token::Text(
                    shout(yytext))
"percent"       %{ Token::Number(7 % 4) %}
"unit"          { assert_eq!(yytext.len(), yyspan.len()) }
[a-z]+          { return Token::Word(yytext); }
"never"         { Token::Number(0) }
[-+<>]|"<="     { Token::literal(yytext) }
" "             ;
\t              { /* nothing */ }
\n
%%
fn shout(text: &str) -> String {
    text.to_uppercase()
}
