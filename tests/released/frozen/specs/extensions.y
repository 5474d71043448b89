/* Repetitions, groups, rules with parameters and `%inline`. */
%{
use std::panic::Location;

/// Lists and options do not depend on the names in scope.
#[allow(dead_code)]
struct Option;

/// It has neither `Clone` nor `Default`.
#[derive(Debug)]
pub struct Word<'input>(#[allow(dead_code)] pub &'input str);

type Place = &'static Location<'static>;
type Operator = fn(i64, i64) -> i64;
%}
%parse-param { log: &mut Vec<String> } { uses: u8 }
%token <i64> NUM
%token <Word<'input>> WORD
%left '+' '-'
%left '*'
%right '^' '~'
%%
start -> String
    : '?' NUM? WORD* ';'+                       { format!("{:?} {:?} {}", $2, $3, $4.len()) }
    | '(' (NUM ':' WORD)* (',' NUM | ';' NUM)?  { format!("{:?} {:?}", $2, $3) }
    | ',' separated_list(',', NUM)[items] ','?  { format!("{:?}", $items) }
    | '&' pair(NUM, WORD) pair(WORD, pair(NUM, ';')) { format!("{:?} {:?}", $2, $3) }
    | '!' line(NUM) line(WORD)                  { format!("{uses} {:?}", [$2.1, $3.1].map(|at| (at.line(), at.column()))) }
    | '%' separated_list(',', WORD) NUM?        { String::new() }
    | '=' expr                                  { $2.to_string() }
    | '@' noted(NUM) noted(WORD) noted(NUM) ';' { format!("{:?} {:?}", @3.range(), @$.range()) }
    | gap '#' (NUM NUM) gap NUM gap             { format!("{:?}", [@1, @3, @4, @6].map(flm_support::Span::range)) }
    | '/' positive NUM                          { $2.to_string() }
    ;

pair(A, B) -> (A, B) : A B { ($1, $2) } ;

/* It tells where a panic in it would point. */
line(X) -> (X, Place) : X { uses = uses.checked_add(1).ok_or("too many")?; $$ = ($1, Location::caller()); } ;

expr -> i64
    : expr operator expr { $2($1, $3) }
    | expr ('^' | '~') expr { $1.pow($3.try_into()?) }
    | NUM
    ;
%inline operator -> Operator : additive | '*' { i64::wrapping_mul } ;
%inline additive -> Operator : '+' { i64::wrapping_add } | '-' { i64::wrapping_sub } ;

%inline noted(X) : X '.' { log.push(format!("{:?} {:?}", $1, @$.range())); } ;
%inline gap : %empty ;
%inline positive -> u8 : NUM '.' { $1.try_into()? } ;
