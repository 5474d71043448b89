%token NUM
%inh <i64> depth : sum
%syn <i64> value : term sign
%syn <u8> value : term
%syn <i64> errors : sum
%syn <&str> name : sum
%%
sum : sign term ;
%inline sign : '+' | '-' ;
term : NUM ;
