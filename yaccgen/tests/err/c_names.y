%{
fn yyerror(_: &str) {}
%}
%%
s : 'a' { yyerrok; } 'b' { yyerrok; YYACCEPT; }
  | 'c' { yyerror("its own"); YYERROR; }
  | 'd' { let yychar = lexer.yylval; f(yychar, "YYABORT"); YYERROR!() }
  ;
