/* The sum of Knuth's binary numbers. One long number would be beyond an f64. */
%syn <f64> value  : file number bits bit
%syn <i32> length : bits
%inh <i32> scale  : bits bit
%%
file   : number*[numbers]  { $$.value = $numbers.value.sum(); } ;
number : bits[whole] '.' bits[part] ';'
         { $whole.scale = 0; $part.scale = -$part.length; $$.value = $whole.value + $part.value; } ;
bits   : bit             { $$.length = 1; }  #First
       | bits[rest] bit  { $rest.scale = $$.scale + 1; $$.value = $rest.value + $bit.value; $$.length = $rest.length + 1; }  #More
       ;
bit    : '0' { $$.value = 0.0; }                  #Zero
       | '1' { $$.value = 2f64.powi($$.scale); }  #One
       ;
