/* Without a `d`, the second rule reads to the end of the input for every token. */
%token-type u8
%%
abc      { 1 }
(abc)*d  { 2 }
