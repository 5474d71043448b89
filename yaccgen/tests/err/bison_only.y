%{
use std::fmt;
%}
%union { number: i64 }
%destructor { drop($$) } <*>
%glr-parser
%initial-action { start() }
%define api.value.type {f64}
%%
s : 'a' ;
