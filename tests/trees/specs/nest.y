%define api.tree
%define api.max-depth 250000
%%
nest : '(' nest[inner] ')' #Pair | 'x' #Leaf ;
