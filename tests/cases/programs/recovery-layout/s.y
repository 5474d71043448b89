%define api.tree
%token NAME
%nterm expr "an expression"
%left "==" '<' "<="
%left '+'
%%
block : stat* ;
stat  : "if" expr "then" block ("elseif" expr "then" block)* ("else" block)? "end"
      | "while" expr "do" block "end"
      | "return" expr
      | NAME '=' expr
      | call
      ;
call  : NAME '(' separated_list(',', expr) ')' ;
expr  : expr '+' expr | expr '<' expr | expr "<=" expr | expr "==" expr | call | NAME ;
