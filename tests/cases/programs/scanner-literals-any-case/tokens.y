%token <usize> NAME
%token literal
