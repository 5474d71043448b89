stray
%start
%require 3
%define
%code top
%%
s : ;
