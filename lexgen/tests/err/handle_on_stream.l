%option stream
%token-type usize
%%
a        { yy.advance(yy.rest().len()); 1 }
b        yy.push_input("a", 0);
<<EOF>>  yy.reject();
