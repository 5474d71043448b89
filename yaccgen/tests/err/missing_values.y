%token <i64> NUM "number"
%token <u8> A B C D
%nterm input "an input" input "a file"
%nterm sign "a sign" pair "a pair"
%missing { 0 } NUM NUMM
%missing { 1 } "number"
%missing { $1 } A
%missing { @1.start as u8 } B
%missing { YYERROR!() } C
%missing { $<i8>$ = 0; } D
%missing { () } sign pair ';' '?'
%missing { 0 } <u8> <u16> < u8 >
%missing { vec![] } <Vec<i64>>
%%
input : sign NUM+ ';' pair(A, B) C D ;
%inline sign : '+' | '-' ;
pair(X, Y) : X Y ;
