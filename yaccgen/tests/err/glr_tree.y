%glr-parser
%define api.tree
%generics { T }
%%
s : 'a' ;
