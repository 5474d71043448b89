%define api.tree
%define api.push-pull both
%token NAME
%trivia COMMENT
%%
file : NAME COMMENT { println!("seen") } ;
