%define api.backend code
%%
s : 'a' { YYERROR!() } ;
