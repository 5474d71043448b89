/* An entry holds the result of a look-up in the table that it is part of. */
%token NAME
%syn <Vec<(&'input str, bool)>> entries : block item
%inh <Vec<(&'input str, bool)>> table : item use
%syn <bool> is_known : use
%%
file  : "begin" block "end" ;
block : separated_list(',', item)[items] { $items.table = $$.entries; $$.entries = $items.entries.flatten().copied().collect(); } ;
item  : NAME         { $$.entries = vec![($NAME.text, true)]; }
      | NAME '=' use ';' { $$.entries = vec![($NAME.text, $use.is_known)]; } ;
use   : NAME         { $$.is_known = $$.table.iter().any(|it| it.0 == $NAME.text); } ;
