/* S-attributed: the sum of arithmetic expressions. */
%token NUMBER
%syn <u64> value : file expr
%left '+'
%left '*'
%%
file : (expr ';')*[items]  { $$.value = $items.value.fold(0, |sum, value| value.wrapping_add(sum)); } ;
expr : expr[left] '+' expr[right]  { $$.value = $left.value.wrapping_add($right.value); }  #Add
     | expr[left] '*' expr[right]  { $$.value = $left.value.wrapping_mul($right.value); }  #Multiply
     | '(' expr ')'                                                                        #Paren
     | NUMBER                      { $$.value = $1.text.parse().unwrap_or(0); }            #Number
     ;
