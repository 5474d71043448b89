%token-type u8
%%
[0-9]*  { 1 }
""      { 2 }
a?b     { 3 }
