%token-type &'static str
%option stream
%x QUOTED
%{
fn literal(text: &str) -> &'static str {
    text.to_owned().leak()
}
%}
%%
if                        "if"
a|do|done|(?i:end)        |
"+"|"+="|"-="|"..."|"€€"   literal(yytext)
"*="/"="                  literal(yytext)
(?i:characteristics_)     "long"
\p{L}[\p{L}_]*            "name"
\p{L}+"!"                 "macro"
"<"("=<")*">"             "arrow"
"<"                       "less"
[ \n]+                    ;
\"                        { yy.begin(QUOTED); }
<QUOTED>\"                { yy.begin(INITIAL); }
<QUOTED>" "+              "spaces"
