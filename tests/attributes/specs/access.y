/* Each way to read a child, and each kind of parameter. */
%{
use flm_support::Span;
%}
%token id
%parse-param { prefix: &str } { limit: usize } { unique: &mut u8 }
%start list item
%syn <String> shown : list
%syn <Vec<Span>> spans : list
%syn <usize> size : item pair wrapped
%%
list : id?[head] '(' separated_list(',', item)[items] ')' pair(item)?[tail]
       { $$.shown = format!("{prefix}{unique} {:?} {:?} {:?} {:?}", $head.text,
                            $items.text.collect::<Vec<_>>(), $items.size.sum::<usize>(), $tail.size);
         $$.spans = vec![@$, @head, @2, @items, @tail];
         if $items.size.count() > *limit { YYERROR!("too many") }
         $$.text.strip_suffix([')', '>']).ok_or("not closed")?; } ;
item : id { $$.size = $id.bytes.len() } #Name
     | wrapped { $$.size = 10 * $wrapped.size; } ;
wrapped : '[' item ']' ;
pair(X) : '<' X X '>' { $$.size = $2.size + $3.size; } ;
