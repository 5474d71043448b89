%token-type u8
%x STRING COMMENT EMPTY
%s FLAG CALLERS
%%
\"  { yy.begin(STRING); /* not COMMENT */ }
!   { yy.begin(EMPTY); }
#   { yy.begin(FLAG); }
<STRING,CALLERS>.  { 1 }
