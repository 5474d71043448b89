%token A
%%
'a' : A ;
f(A, 'b') : A ;
s : A = ;
t : A %prec ;
u : A %prec A %prec A ;
v : A %empty ;
w : A %merge ;
x : (A ;
y : A <i64>{ 1 } ;
