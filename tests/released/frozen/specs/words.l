/* Keywords, runs, backtracking and trailing context: each calls other helpers of flm-support. */
%token-type (&'static str, &'input str)
%s AFTER
%%
if|else|while|for|return|break|continue|match|loop|let  ("keyword", yytext)
(?i:select|from|where|characteristic)                   ("sql", yytext)
[a-zA-Z_][a-zA-Z0-9_]*    ("name", yytext)
[α-ω]+                    ("greek", yytext)
[0-9]+/"."+[0-9]          ("from", yytext)
[0-9]+                    ("number", yytext)
"."+                      ("dots", yytext)
\"[^"\n]*\"               ("string", yytext)
"<"("=<")*">"             ("arrow", yytext)
[<=]                      ("sign", yytext)
"-->"                     { yy.begin(AFTER); }
<AFTER>"!"$               ("last", yytext)
"#"[acegikmoqsuwy02468]+   ("odd", yytext)
"//".*                    ;
[ \n]+                    ;
