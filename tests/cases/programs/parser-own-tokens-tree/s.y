%define api.tree
%token-type char
%trivia BLANK => { ' ' }
%token DIGIT => { '0'..='9' }
%token ',' => { ',' }
%%
list : separated_trailing_list(',', item) ;
item : DIGIT ;
