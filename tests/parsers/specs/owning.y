/* Values that count their drops, behind every way into and out of a parser. */
%{
use super::Counted;
%}
%define api.push-pull both
%define api.max-depth 50
%start list item
%parse-param { reduced: &std::cell::Cell<usize> }
%token <Counted<'input>> VALUE
%type <Counted<'input>> item
%type <Vec<Counted<'input>>> list
%%
list : %empty              { Vec::new() }
     | list item           { reduced.set(reduced.get() + 1); $1.push($2); $1 }
     ;
item : VALUE
     | '(' list VALUE ')'  { $3 }
     | '?' VALUE VALUE     { None.ok_or("failed")? }
     | '!' VALUE           { panic!("in an action") }
     | '!' VALUE '+'       { $2 }
     ;
