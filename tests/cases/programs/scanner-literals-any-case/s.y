%include "tokens.y"
%%
s -> usize : "select" NAME '*' "größe" { $2 } ;
