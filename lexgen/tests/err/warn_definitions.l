%token-type u8
DIGIT   [0-9]
NUMBER  {DIGIT}+
LETTER  [a-z]
WORD    {LETTER}+
%%
{NUMBER}  { 1 }
