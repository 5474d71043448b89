/* The methods of `yy` that also work on a stream, and helpers that try the others. */
%option stream
%{
type Yy<'a, 'b> = flm_support::ScannerHandle<'a, 'b, str, Condition>;

fn helper(yy: &mut Yy<'_, '_>, text: &str) {
    match text {
        "1" => yy.emit(format!("rest {}", yy.rest())),
        "2" => drop(yy.advance(0)),
        "3" => yy.push_input("k", 100),
        _ => yy.reject(),
    }
}
%}
%token-type String
%s INNER
%x UPPER
%%
^"#"            "directive".to_owned()
"("             { yy.push_state(INNER); format!("{:?}", yy.top_state()) }
"?"             format!("{:?}", yy.top_state())
"if"|"in"       { yy.emit(format!("keyword {yytext}")); yy.reject(); "dropped".to_owned() }
"do"|"done"     { yy.begin(UPPER); yy.reject(); }
"go"/"!"        { yy.emit("context".to_owned()); yy.reject(); }
[a-z]+          { if yytext.len() > 2 { yy.reject(); } yytext.to_owned() }
[0-9]           helper(yy, yytext);
^"4"            "four".to_owned()
"-"             yy.more();
"."             yy.terminate();
<UPPER>[a-z]+   yytext.to_uppercase()
<*>[ \n]        ;
