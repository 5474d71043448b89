%token-type u8
%%
[a-z]+  { 1 }
[0-9]+  { 2 }
while   { 3 }
x|7     { 4 }
x|X     { 5 }
