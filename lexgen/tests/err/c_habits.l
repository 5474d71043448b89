%%
a { yyless(1); }
b ECHO;
