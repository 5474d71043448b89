%x QUOTED
%%
[a-z]+     ;
[ \n]      ;
\"         yy.begin(QUOTED);
<QUOTED>.  ;
