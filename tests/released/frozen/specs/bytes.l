%option bytes noyywrap
%token-type &'input [u8]
%error-type core::str::Utf8Error
%%
[\x80-\xFF]+    { core::str::from_utf8(yytext)?.as_bytes() }
\0.             yytext
