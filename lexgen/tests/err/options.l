%option nowrap
%option bytes=yes
%option backend=fast
%option lex-compat
%%
