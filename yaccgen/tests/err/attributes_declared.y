%token NUM
%syn <i64> value : sum NUM trem
%syn value : sum
%%
sum : term ;
term : NUM ;
