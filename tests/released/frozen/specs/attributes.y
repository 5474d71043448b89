/* Inherited attributes: mid-rule actions, `$0` and `$-n`. */
%code requires {
/// The labels of a loop: its test, and what follows it.
struct Labels {
    top: usize,
    exit: usize,
}
}
%parse-param { out: &mut Vec<String> } { next_label: &mut usize }
%token <&'input str> NAME
%token INT "int" FLOAT "float" WHILE "while" BREAK "break"
%%
program : %empty | program item ;
item    : type names ';'
        | ("int" | "float") '*' { out.push("pointers".into()); } '*'
        | '<' NAME NAME far
        | '>' NAME NAME '.' farther
        | '=' NAME { $<usize>$ = $2.len(); } NAME <String>{ format!("{}{}{}", $2, $<usize>3, $4) }[joined] '.'
              { out.push(format!("{} {} {}", $joined, $3, $2)); }
        | '+' words ';' { out.push($words.join("+")); }
        | <Labels>{ Labels { top: 0, exit: 0 } } stmt
        ;

type -> String : "int" { "int".into() } | "float" { "float".into() } ;
names : NAME           { out.push(format!("{}: {} at {:?}", $1, $0, @0.range())); }
      | names ',' NAME { out.push(format!("{}: {}", $3, $0)); }
      ;

far     : NAME { out.push(format!("{} {} {} {:?}", $-1, $0, $1, @-2.range())); } ;
farther : NAME last ;
last    : %empty { out.push(format!("{} {} {}", $-3, $-2, $0)); } ;

words -> Vec<&'input str>
      : NAME       { vec![$1] }
      | words NAME { $$.push($2); }
      | words '!'  { out.push("bang".into()); }
      | words '?'  { $$ = Vec::new(); }
      ;

/* Beneath every statement lie the labels of the loop around it. */
stmt  : "while" NAME[test]
        <Labels>{
            *next_label += 2;
            let labels = Labels { top: *next_label - 1, exit: *next_label };
            out.push(format!("L{}: unless {} goto L{}", labels.top, $test, labels.exit));
            labels
        }[labels]
        stmt { out.push(format!("goto L{}; L{}:", $labels.top, $labels.exit)); }
      | "break" { out.push(format!("goto L{}", $0.exit)); }
      | '{' stmts '}'
      ;
stmts : %empty
      | stmts <Labels>{ Labels { top: $-1.top, exit: $-1.exit } } stmt
      ;
