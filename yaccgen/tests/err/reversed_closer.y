%{
use a;
}%
%%
s : ;
