%token <i64> N
%token <String> S
%%
s : (N* | S ',' S)? { f($1); }
  | ';' (N | S)+
  ;
