A {B}
B x{A}
C a b
C c
DIGIT [0-9]
EMPTY
%%
{A} ;
{C} ;
{DIGTI} ;
