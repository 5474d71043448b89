%define api.push-pull both
%define api.max-depth 200
%error-type std::num::ParseIntError
%parse-param { products: &mut usize }
%token <i64> NUM "number"
%token LE "<="
%nonassoc "<="
%left '+' '-'
%left '*'
%precedence NEG
%%
sums -> Vec<i64> : separated_nonempty_list(',', expr) ;
expr -> i64      : expr "<=" expr       { i64::from($1 <= $3) }
                 | expr '+' expr        { $1 + $3 }
                 | expr[a] '-' expr[b]  { $a - $b }
                 | expr '*' expr        { *products += 1; $$ = $1 * $3; }
                 | '-' expr %prec NEG   { -$2 }
                 | '(' expr ')'         { $2 }
                 | NUM
                 ;
