/* A private token without `Clone`, which borrows from the extra state. */
%{
struct Name<'a>(&'a str);

fn finish(yy: &mut flm_support::ScannerHandle<'_, '_, str, Condition>) {
    yy.terminate();
}

pub fn names<'a>(input: &str, table: &'a [String]) -> Vec<&'a str> {
    Scanner::new(input, table).map(|item| item.unwrap().0.0).collect()
}
%}
%token-type Name<'a>
%extra &'a [String]
%%
"*"     { for name in *yyextra { yy.emit(Name(name)); } finish(yy); }
.       ;
