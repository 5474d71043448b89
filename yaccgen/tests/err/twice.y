%token <i64> A
%type <u8> A
%start s s
%%
s : A %prec A ;
