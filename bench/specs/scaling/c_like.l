/* An opener that is never closed reads to the end of the input, and then is one character. */
%token-type u8
%%
"/*"([^*]|\*+[^*/])*\*+"/"  { 1 }
\"([^"\\]|\\.)*\"           { 2 }
[a-z]+                      { 3 }
[0-9]+                      { 4 }
.|\n                        { 5 }
