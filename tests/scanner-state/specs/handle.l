%option stream
%{
macro_rules! keep { ($handle:ident) => { $handle.more() }; }
%}
%token-type String
%extra &'a mut usize
%x comment str AGAIN PING
%%
  const KEPT: usize = 2;
[a-z]+          { **yyextra += 1; format!("{yytext}@{}", yy.line()) }
[ \n]           ;
"/*"            yy.push_state(comment);
<comment>{
  "/*"          yy.push_state(comment);
  "*/"          yy.pop_state();
  (?s:.)        ;
  <<EOF>>       { yy.pop_state(); format!("unclosed, now in {:?}", yy.state()) }
}
\"              { yy.more(); yy.begin(str); }
<str>[^"]       yy.more();
<str>\"         { yy.begin(INITIAL); let text: &str = yytext; text.to_owned() }
<str><<EOF>>    { format!("open {yytext}") }
[0-9é]+         { if yytext.len() > KEPT { yy.less(KEPT); } format!("{yytext}:{}", yyspan.len()) }
"%"             { yy.less(0); yy.begin(AGAIN); }
<AGAIN>"%"      { yy.begin(INITIAL); "again".to_owned() }
"!"             { yy.terminate(); "last".to_owned() }
"*/"            yy.pop_state();
"<"             yy.less(2)
"?"             yy.less(0);
"~"             yy.begin(PING);
<PING><<EOF>>   yy.less(0);
"+"             keep!(yy);
";"             { ";".to_owned() }
<<EOF>>         { "end".to_owned() }
