%option bytes stream
%token-type u8
%%
^"#"        1
"#"         2
\xEF"!"     3
