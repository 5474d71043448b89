%{
fn broken( {}
%}
%token <Vec<1 2>> A
%tokn B
%token <u8> N
%%
s -> u8 : A B missing { $4 }
        | N ] N { $3 }
        | N { let = ; }
        | '(' N ')'
        | (N [x] | N) N
        ;
t -> : N ;
u -> u8 : t ;
