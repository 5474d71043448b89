/* Actions that start a recovery. */
%start guarded bare
%token <i64> N
%type <Vec<i64>> guarded
%type <i64> small
%%
guarded : %empty             { Vec::new() }
        | guarded small ';'  { $1.push($2); $1 }
        | guarded error ';'  { $1.push(-1); $1 }
        ;
bare    : small+ ;
small   : N { match $1 { 7 => None.ok_or("fatal")?, 8 => YYERROR!(), 9 => YYERROR!("too large"), n => n } } ;
