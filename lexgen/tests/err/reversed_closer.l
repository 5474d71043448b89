%{
use a;
}%
%{
use b;
%}
%%
