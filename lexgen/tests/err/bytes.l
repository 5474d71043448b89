%option bytes
%%
[é] ;
\p{Greek} ;
