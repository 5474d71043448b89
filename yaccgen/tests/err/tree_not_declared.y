%token NAME
%trivia COMMENT
%%
file : NAME #One | NAME NAME #Two ;
