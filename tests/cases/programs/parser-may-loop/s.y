%define api.push-pull both
%%
file  : %empty | file block | file 'x' ;
block : '<' parts '>' ;
parts : %empty | parts part ;
part  : text | 'E' ;
text  : %empty | text 'c' ;
