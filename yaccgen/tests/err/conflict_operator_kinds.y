%token n
%precedence '+'
%%
s : 'e' e | 'f' f ;
e : e '+' e | n ;
f : f op f | n ;
op : '*' | '/' ;
