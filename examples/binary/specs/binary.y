/* Binary numbers such as 1101.01, after Knuth. A bit is worth 2 to the power of its scale.
   Scales flow down the tree and values flow up. The scale of the fraction depends on its
   length, so the evaluator visits those bits twice. */
%syn <f64> value  : number bits bit
%syn <i32> length : bits
%inh <i32> scale  : bits bit

%%

/* An equation that only copies is left out, as `$$.value = $bits.value` is here. */
number
    : bits                        { $bits.scale = 0; }
    | bits[whole] '.' bits[part]  { $whole.scale = 0;
                                    $part.scale = -$part.length;
                                    $$.value = $whole.value + $part.value; }
    ;

bits
    : bit                         { $$.length = 1; }
    | bits[rest] bit              { $$.length = $rest.length + 1;
                                    $rest.scale = $$.scale + 1;
                                    $$.value = $rest.value + $bit.value; }
    ;

bit
    : '0'                         { $$.value = 0.0; }
    | '1'                         { $$.value = 2f64.powi($$.scale); }
    ;
