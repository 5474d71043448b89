%token-type u8
%x STRING COMMENT EMPTY
%s FLAG
%%
\"  { yy.begin(STRING); /* not COMMENT */ }
!   { yy.begin(EMPTY); }
#   { yy.begin(FLAG); }
<STRING,COMMENT>.  { 1 }
