{%
use a;
%}
%%
s : ;
