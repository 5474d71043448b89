// Lua 5.4, after sections 3 and 9 of its reference manual.

%define api.tree

%token NAME "name" NUMERAL "numeral" STRING "string"
%trivia COMMENT
%nterm statement "a statement" expr "an expression" arguments "arguments" field "a field"

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'

// Statements need no separator, so `a = b (c) ()` could be one statement or two. Lua reads one:
// a `(` continues what stands before it whenever it can. These two levels say so for an
// expression, and `call_statement` has the one conflict that says so for a statement.
%precedence BEFORE_PARENTHESIS
%precedence '('
%expect-rr 1

%%

chunk : block ;
block : statement*[statements] return_statement? ;

statement
    : ';'                                                           #Empty
    | list(variable)[targets] '=' list(expr)[values]                #Assign
    | "local" list(binding)[bindings] ('=' list(expr))?[values]     #Local
    | "function" function_name[name] function_body[body]            #Function
    | "local" "function" NAME function_body[body]                   #LocalFunction
    | "do" block "end"                                              #Do
    | "if" expr[condition] "then" block else_if*[else_ifs]
      ("else" block)?[otherwise] "end"                              #If
    | "while" expr[condition] "do" block "end"                      #While
    | "repeat" block "until" expr[condition]                        #Repeat
    | "for" NAME '=' expr[start] ',' expr[limit] (',' expr)?[step]
      "do" block "end"                                              #NumericFor
    | "for" list(NAME)[names] "in" list(expr)[values]
      "do" block "end"                                              #GenericFor
    | "break"                                                       #Break
    | "goto" NAME                                                   #Goto
    | "::" NAME "::"                                                #Label
    | call_statement
    ;

return_statement : "return" separated_list(',', expr)[values] ';'? ;
else_if          : "elseif" expr[condition] "then" block ;
binding          : NAME ('<' NAME '>')?[attribute] ;

function_name : separated_nonempty_list('.', NAME)[path] (':' NAME)?[method] ;
function_body : '(' parameters? ')' block "end" ;
parameters    : list(NAME)[names] | list(NAME)[names] ',' "..."[vararg] | "..."[vararg] ;

expr
    : "nil"                                               #Nil
    | "true"                                              #True
    | "false"                                             #False
    | NUMERAL                                             #Number
    | "..."                                               #Vararg
    | "function" function_body[body]                      #Lambda
    | expr[left] binary_operator[operator] expr[right]    #Binary
    | unary_operator[operator] expr[operand] %prec UNARY  #Unary
    | quoted
    | table
    | prefix %prec BEFORE_PARENTHESIS
    ;

%inline binary_operator
    : "or" | "and" | '<' | '>' | "<=" | ">=" | "~=" | "==" | '|' | '~' | '&' | "<<" | ">>" | ".."
    | '+' | '-' | '*' | '/' | "//" | '%' | '^'
    ;
%inline unary_operator : "not" | '#' | '-' | '~' ;

// What can be indexed or called.
prefix
    : variable
    | call
    | '(' expr ')'  #Parenthesized
    ;

variable
    : NAME                              #Name
    | prefix[object] '[' expr[key] ']'  #Index
    | prefix[object] '.' NAME           #Member
    ;

call
    : prefix[callee] arguments
    | prefix[callee] ':' NAME[method] arguments
    ;

// Before a `(`, a call could be a `prefix` or a whole statement. The earlier rule wins.
call_statement : call ;

arguments
    : '(' separated_list(',', expr)[values] ')'  #ArgumentList
    | table
    | quoted
    ;

quoted : STRING ;
table  : '{' '}'
       | '{' separated_nonempty_list(separator, field)[fields] separator? '}' ;

field
    : '[' expr[key] ']' '=' expr[value]  #KeyedField
    | NAME '=' expr[value]               #NamedField
    | expr[value]                        #PositionalField
    ;

%inline separator : ',' | ';' ;
%inline list(X)   : separated_nonempty_list(',', X) ;
