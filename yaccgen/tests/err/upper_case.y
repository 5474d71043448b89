%TOKEN A
%Left A
%%
s : A ;
