%x STRING
%%
<STRNG>a ;
<OTHER>a ;
<= ;
<STRING a ;
<STRING>{
  a ;
