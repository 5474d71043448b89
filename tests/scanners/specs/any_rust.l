/* Rust that a generator could trip over. "more" and "less" are only words here. */
%{
use flm_support::scan::Handle;

macro_rules! or_else {
    ($value:expr => $otherwise:expr) => {
        match $value { Some(value) => value, None => $otherwise }
    };
}

macro_rules! keyword {
    (return) => { "keyword" };
}

fn keep(handle: &mut Handle<'_, '_, str, Condition>) {
    Handle::more(handle);
}
%}
%token-type String
%s comment word
%%
a[0-9]?     { let digit = or_else!(yytext.get(1..2) => return "no digit".into()); digit.into() }
b[0-9]?     { or_else!(yytext.get(1..2) => return).to_owned() }
c           {
                macro_rules! yield_if { ($test:expr, $text:expr) => { if $test { return $text.into(); } }; }
                yield_if!(yytext == "x", "x");
                yield_if!(yytext == "c", "local macro");
                "fell through".into()
            }
d           { format!("{} {}", stringify!(return 1), keyword!(return)) }
e           { 'y: for c in yytext.chars() { 'y1: { match c { 'e' => return "label".into(), 'f' => break 'y1, _ => break 'y } } } String::new() }
"#"[a-z]*   { yy.begin(comment); let comment = &yytext[1..]; comment.to_owned() }
"@"[a-z]*   { if let Some(word) = yytext.strip_prefix('@') { return format!("{word} {}", yy.line()); } }
"?"         { match yy.state() { comment => "in comment", word => "in word", _ => "elsewhere" }.into() }
"!"         { let was = matches!(yy.state(), word); yy.begin(word); let show = |word: bool| word.to_string(); show(was) }
"<"[a-z]+   { let yytext = yytext.to_uppercase(); yy.less(1); yytext }
"+"         keep(yy);
" "         ;
z           yytext.parse()?
