%token id
%%
e : e*f | f ;
f : ( e ) | id ;
