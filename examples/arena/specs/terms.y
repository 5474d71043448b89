%{
use bumpalo::Bump;

use crate::Term;
%}
%generics { 'arena, Name: From<&'input str> + Copy + 'arena }
%parse-param { arena: &'arena Bump }
%token <&'input str> WORD
%%
term -> Term<'arena, Name>
    : WORD { Term { name: $1.into(), arguments: &[] } }
    | WORD '(' separated_trailing_list(',', term) ')'
           { Term { name: $1.into(), arguments: arena.alloc_slice_copy(&$3) } }
    ;
