/* yacc's ways to recover in `statements`, and a grammar that must be repaired in `e`. */
%start statements e
%token <char> ID
%token <i64> N
%type <Vec<String>> statements
%type <String> statement
%type <i64> e
%nonassoc '='
%left '+'
%left '*'
%%
statements : %empty                { Vec::new() }
           | statements statement  { $1.push($2); $1 }
           ;
statement  : ID ';'                { format!("{}{}", $1, if yy.recovering() { "?" } else { "" }) }
           | error ';'             { format!("{:?}", @1.range()) }
           | error '!'             { yy.errok(); "ok".to_owned() }
           | '[' error             { yy.errok(); "stuck".to_owned() }
           | '{' error             { yy.clearin(); "cleared".to_owned() }
           ;
e : e '=' e    { i64::from($1 == $3) }
  | e '+' e    { $1 + $3 }
  | e '*' e    { $1 * $3 }
  | '(' e ')'  { $2 }
  | N
  ;
