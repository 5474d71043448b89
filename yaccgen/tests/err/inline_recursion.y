%%
s : list ;
%inline list : 'a' | 'b' ('c' list) ;
