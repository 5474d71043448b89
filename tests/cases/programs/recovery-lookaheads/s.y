%parse-param { sums: &mut usize }
%token <String> NAME
%missing { String::new() } NAME
%%
input : group '.' ;
group : '(' sum ')' ;
sum   : NAME { *sums += 1; } | NAME '+' sum { *sums += 1; } ;
