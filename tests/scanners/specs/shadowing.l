/* The user's names hide all that generated code might rely on. */
%{
#[allow(dead_code, non_camel_case_types)]
#[derive(Debug, PartialEq, Eq)]
pub enum Token { None, Some, Ok, Err, input, bytes, start, token, error }

#[allow(dead_code)]
mod names {
    pub struct Result;
    pub struct Option;
    pub struct Error;
    pub struct Span;
    pub struct Box;
    pub struct Iterator;
    pub struct Keyword;
    pub mod core {}
}

#[allow(unused_imports, clippy::enum_glob_use, clippy::wildcard_imports)]
use {self::Token::*, self::names::*};
%}
%%
none        { None }
ok          { return Ok; }
[a-z]+      { yytext.strip_prefix('s').ok_or("no s")?; Some }
" "+        ;
