%token Self _ ªⒶ
%%
s : Self _ ªⒶ ;
