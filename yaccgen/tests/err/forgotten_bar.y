%token <i64> NUM
%left '+'
%%
sum -> i64 : sum '+' term { $1 + $3 }
             '!' term { $2 }
           | term
           ;
term -> i64 : '-' NUM { negate($2) }
              '(' sum ')' { *$2 }
            | '[' { enter() }
              sum ']' { leave($3) }
            | NUM
            ;
