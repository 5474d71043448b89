%%
s : YYUNDEF ;
