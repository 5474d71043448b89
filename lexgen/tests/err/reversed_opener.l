{%
use a;
%}
%%
