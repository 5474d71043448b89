%derive { Hash, PartialOrd, Clone }
%generics { T: Copy }
%define api.push-pull both
%token <T> ITEM
%{
struct Private;
%}
%%
s -> T : private ITEM { $2 } ;
private -> Private : '!' { Private } ;
