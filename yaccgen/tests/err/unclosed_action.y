%%
e : 'a' { if x { 1 }
  ;
