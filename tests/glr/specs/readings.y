%glr-parser
%expect 4
%expect-rr 1
%parse-param { log: &mut Vec<String> }
%token <char> NAME
%start count sum statements hidden
%%
count -> u64 : count '+' count %merge <u64::wrapping_add> { $1.wrapping_mul($3) } | NAME { 1 } ;

sum : sum '+' sum | NAME {} ;

/* As in C++, `T(x);` is a declaration although it could be a cast. */
statements : %empty | statements statement ;
statement  : cast ';'        %dprec 1 { log.push(format!("cast at {:?}", @$.range())); }
           | declaration ';' %dprec 2 { log.push(format!("declaration at {:?}", @$.range())); }
           ;
cast        : 'T' '(' operand ')' | cast '!' ;
declaration : 'T' '(' declared ')' | declaration '=' ;
operand     : NAME { log.push(format!("use {}", $1)); } ;
declared    : NAME { log.push(format!("declare {}", $1)); } ;

hidden -> usize : nothing hidden '!' { $2 + 1 } | NAME { 0 } ;
nothing : %empty { log.push("nothing".to_owned()); } ;
