%%
a *yyextra += 1;
