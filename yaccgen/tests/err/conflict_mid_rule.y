%%
s : 'a' { begin(); } 'b' 'c'
  | 'a' 'b' 'd'
  ;
