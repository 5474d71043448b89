/* Not ordered, so evaluated on demand. The leaves of a tree are hashed forwards and backwards.
   Each hash starts from the other's result, and the sign before the tree says which goes first. */
%{
use super::mix;
%}
%token NUMBER
%syn <u64> value : file item
%inh <u64> from_left  : tree
%inh <u64> from_right : tree
%syn <u64> forwards   : tree
%syn <u64> backwards  : tree
%%
file : item*[items]  { $$.value = $items.value.fold(0, |sum, value| value.wrapping_add(sum)); } ;
item : '>' tree  { $tree.from_left = 1; $tree.from_right = $tree.forwards; $$.value = $tree.backwards; }  #Forwards
     | '<' tree  { $tree.from_right = 1; $tree.from_left = $tree.backwards; $$.value = $tree.forwards; }  #Backwards
     ;
tree : '(' tree[left] ',' tree[right] ')'
       { $right.from_left = $left.forwards; $$.forwards = $right.forwards;
         $left.from_right = $right.backwards; $$.backwards = $left.backwards; }                      #Pair
     | NUMBER
       { $$.forwards = mix($$.from_left, $1.text); $$.backwards = mix($$.from_right, $1.text); }     #Leaf
     ;
