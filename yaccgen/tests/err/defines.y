%define lr.typ ielr
%define lr.type glr
%define api.max-depth 0
%define api.backend code
%define api.backend table
%define colour
%expect many
%prec A
%%
s : 'a' ;
