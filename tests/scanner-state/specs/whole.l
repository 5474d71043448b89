/* The methods of `yy` that need the whole input, and steering. */
%{
fn twice<'t>(yy: &mut flm_support::ScannerHandle<'_, 't, str, Condition>, text: &'t str) {
    yy.emit(Token(text, 0));
    yy.emit(Token(text, 0));
}

/// A text and a line.
#[derive(Clone, Debug)]
#[allow(dead_code, reason = "the tests read the fields through `Debug`")]
pub struct Token<'input>(pub &'input str, pub usize);
%}
%token-type Token<'input>
%extra &'input [&'input str]
%x UPPER
%%
^"#"            Token("directive", yy.line())
[a-z#é]         Token(yytext, yy.line())
<UPPER>[a-z]    Token("upper", 0)
<*>[ \n]        ;
[0-9]":"        { let n = yytext[..1].parse()?; yy.advance(n); Token(yytext, yyspan.len()) }
"'"[a-z]*"'"    { yy.set_span((yyspan.start + 1..yyspan.end - 1).into()); Token("quoted", 0) }
"`"             { yy.set_span(flm_support::Span::new(yyspan.end, yyspan.start)); }
"@"[0-9]        { let n: usize = yytext[1..].parse()?; yy.push_input(yyextra[n], 100 * (n + 1)); }
"&"             { yy.push_input("a", 100); yy.push_input("b", 200); Token("both", 0) }
"%"             { yy.less(0); yy.push_input("", 100); }
"^"             yy.push_input("a", usize::MAX);
"+"             { twice(yy, yytext); yy.emit(Token("third", yy.line())); Token("own", 0) }
"!"             { yy.emit(Token("first", 0)); Err("failed")?; }
"."             yy.terminate();
"<"[a-z ]*">"   Token("tag", 0)
<<EOF>>         { if let ["last", rest @ ..] = *yyextra { *yyextra = rest; yy.push_input("z", 900); } }
