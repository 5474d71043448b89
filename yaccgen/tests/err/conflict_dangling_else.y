%token IF THEN ELSE cond other
%%
stmt : IF cond THEN stmt
     | IF cond THEN stmt ELSE stmt
     | other
     ;
