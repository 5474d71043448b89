%{
use std::rc::Rc;

/// It is not `Clone`, which only what merged readings share must be.
#[derive(Debug)]
pub struct Unique(pub Rc<()>);

fn both(mut one: Vec<Rc<()>>, other: Vec<Rc<()>>) -> Vec<Rc<()>> {
    one.extend(other);
    one
}
%}
%glr-parser
%expect 4
%token <Rc<()>> VALUE
%token <Unique> UNIQUE
%%
all -> usize : UNIQUE sum { drop($1.0); $2.len() } ;
sum -> Vec<Rc<()>>
    : sum '+' sum %merge <both> { both($1, $3) }
    | sum '*' sum               { both($1, $3) }
    | '?'                       { Err("failed")? }
    | '!'                       { std::panic::resume_unwind(Box::new(())) }
    | VALUE                     { vec![$1] }
    ;
