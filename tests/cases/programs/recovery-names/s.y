%token <String> NAME
%token EOL "end of line" INDENT _("indentation") ARROW "->"
%nterm <()> value "a \"value\" {0} */ \\"
%%
input : '?' (EOL | INDENT | ARROW | "not in" | '\n' | '\t' | ' ' | '\1')
      | '=' value '.'
      ;
value : NAME | '[' ']' | '(' ')' ;
