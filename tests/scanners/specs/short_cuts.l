%token-type &'static str
%option stream
%x QUOTED
%%
if                        "if"
(?i:characteristics_)     "long"
\p{L}[\p{L}_]*            "name"
\p{L}+"!"                 "macro"
"<"("=<")*">"             "arrow"
"<"                       "less"
[ \n]+                    ;
\"                        { yy.begin(QUOTED); }
<QUOTED>\"                { yy.begin(INITIAL); }
<QUOTED>" "+              "spaces"
