%left 'x'
%%
s : padding s 'y' | 'x' ;
padding : %prec 'x' ;
