%token <&str> A
%token <Vec<1 2>> B
%token <u8> '+'
%token a.b a_b
%parse-param { int x }
%%
e : A ;
