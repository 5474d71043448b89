%glr-parser
%expect 1
%%
/* The number of parse trees. */
sum -> u64 : sum '+' sum %merge <u64::wrapping_add> { $1.wrapping_mul($3) } | 'n' { 1 } ;
