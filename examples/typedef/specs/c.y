/* The scanner asks `scopes` about each name as it reads it, so a change must be made before the
 * parser asks for the next name. Each action that makes one therefore runs either with punctuation
 * as the lookahead, or at the end of a rule that nothing can continue, where no token is asked for.
 */
%{
use std::cell::RefCell;

use crate::scopes::{Kind, Scopes};

/// `**p` is the name `p` with two pointers.
struct Declarator<'input> {
    name: &'input str,
    pointers: usize,
}

impl Declarator<'_> {
    /// As in `variable p: pointer to int`.
    fn describe(&self, role: &str, base: &str) -> String {
        format!("{role} {}: {}{base}", self.name, "pointer to ".repeat(self.pointers))
    }
}
%}
%parse-param { scopes: &RefCell<Scopes> }
%parse-param { lines: &mut Vec<String> }

%token TYPEDEF "typedef" SIZEOF "sizeof"
%token <&'input str> NAME "name" TYPE_NAME "type name" BASIC_TYPE "basic type" NUMBER "number"
%type <&'input str> type typedefs variables
%type <Declarator<'input>> declarator type_declarator object_declarator
%type <String> expr abstract_type
%nterm expr "an expression" statement "a statement" type "a type"

%right '='
%left '+' '-'
%left '*'
%precedence UNARY
%%
file        : %empty | file declaration | file function ;

function    : head parameters ')' '{' statements '}'  { scopes.borrow_mut().close(); } ;
head        : type object_declarator '(' {
                  lines.push($2.describe("function", $1));
                  scopes.borrow_mut().open();
              } ;
parameters  : %empty | parameter_list ;
parameter_list : parameter | parameter_list ',' parameter ;
parameter   : type object_declarator  { lines.push($2.describe("parameter", $1)); } ;

statements  : %empty | statements statement ;
statement   : declaration
            | expr ';'             { lines.push(format!("evaluate {}", $1)); }
            | open statements '}'  { scopes.borrow_mut().close(); }
            ;
open        : '{'                  { scopes.borrow_mut().open(); } ;

declaration : typedefs ';' {} | variables initialiser ';' {} ;

/* The value of these two lists is the type that their declarators share. */
typedefs    : "typedef" type type_declarator  { lines.push($3.describe("type", $2)); $2 }
            | typedefs ',' type_declarator    { lines.push($3.describe("type", $1)); $1 }
            ;
variables   : type object_declarator                       { lines.push($2.describe("variable", $1)); $1 }
            | variables initialiser ',' object_declarator  { lines.push($4.describe("variable", $1)); $1 }
            ;
initialiser : %empty
            | '=' expr  { lines.push(format!("initialise it to {}", $2)); }
            ;

type        : BASIC_TYPE | TYPE_NAME ;

/* A name is in scope from the end of its declarator: in `int T = T * 2;` the second T is the int. */
type_declarator   : declarator  { scopes.borrow_mut().declare($1.name, Kind::Type)?; $1 } ;
object_declarator : declarator  { scopes.borrow_mut().declare($1.name, Kind::Object)?; $1 } ;

/* After the type, even a type's name is the one being declared. That is how `T T;` shadows T. */
declarator  : NAME            { Declarator { name: $1, pointers: 0 } }
            | TYPE_NAME       { Declarator { name: $1, pointers: 0 } }
            | '*' declarator  { Declarator { pointers: $2.pointers + 1, ..$2 } }
            ;

abstract_type : type               { $1.to_owned() }
              | abstract_type '*'  { format!("pointer to {}", $1) }
              ;

expr        : NAME                                    { $1.to_owned() }
            | NUMBER                                  { $1.to_owned() }
            | '(' expr ')'                            { $2 }
            | expr '=' expr                           { format!("({} = {})", $1, $3) }
            | expr '+' expr                           { format!("({} plus {})", $1, $3) }
            | expr '-' expr                           { format!("({} minus {})", $1, $3) }
            | expr '*' expr                           { format!("({} times {})", $1, $3) }
            | '-' expr %prec UNARY                    { format!("(negative {})", $2) }
            | '*' expr %prec UNARY                    { format!("(target of {})", $2) }
            | '(' abstract_type ')' expr %prec UNARY  { format!("({} as {})", $4, $2) }
            | "sizeof" '(' expr ')'                   { format!("(size of value {})", $3) }
            | "sizeof" '(' abstract_type ')'          { format!("(size of type {})", $3) }
            ;
