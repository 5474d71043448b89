%token A 99999999999999999999999
%token B _("b"
%token <i64 C
%%
s -> ;
t : A[1 ;
