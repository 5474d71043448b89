/* Lists, nesting, precedence, an empty rule, a mid-rule action, and tokens with and without values.
   Each value spells out its derivation. build.rs also makes a copy without the rules that recover. */
%define api.max-depth 200
%token <usize> N
%type <String> list statement block e arguments
%precedence ':'
%precedence '|'
%nonassoc '='
%left '+'
%right '^'
%%
list      : %empty                               { String::new() }
          | list statement                       { $1 + &$2 }
          ;
statement : e ';'                                { format!("{}{:?};", $1, @$.range()) }
          | '?' e ':' statement                  { format!("if({},{})", $2, $4) }
          | '?' e ':' statement '|' statement    { format!("if({},{},{})", $2, $4, $6) }
          | block
          | error ';'                            { format!("skipped{:?}", @1.range()) }
          | error '!'                            { yy.errok(); "ok".to_owned() }
          | '<' error                            { yy.errok(); "stuck".to_owned() }
          | '>' error                            { yy.clearin(); "cleared".to_owned() }
          ;
block     : '{' { let _ = @1; } list '}'         { format!("{{{}}}", $3) }
          ;
e         : e '=' e                              { format!("({}={})", $1, $3) }
          | e '+' e                              { format!("({}+{})", $1, $3) }
          | e '^' e                              { format!("({}^{})", $1, $3) }
          | '(' e ')'                            { $2 }
          | '(' error ')'                        { yy.recovering().to_string() }
          | '[' arguments ']'                    { format!("[{}]", $2) }
          | '~' N                                { if $2 == 0 { Err("no")? } $2.to_string() }
          | N                                    { $1.to_string() }
          ;
arguments : e
          | arguments ',' e                      { format!("{},{}", $1, $3) }
          ;
