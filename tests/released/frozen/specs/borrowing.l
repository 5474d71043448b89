%token-type &'input str
%extra Vec<&'input str>
%%
^"#".*          yyextra.push(yytext);
[a-z]+/" "*"("  { yytext }
\p{Greek}+ { yy.less(yytext.chars().next().map_or(0, char::len_utf8)); yytext }
.|\n            ;
