/* Every form of action, and Rust that a careless reader would take for the spec's own syntax. */
%{
use std::num::ParseIntError;

/// The user's names must not disturb the generated code.
#[allow(dead_code)]
type Result<T> = std::result::Result<T, ()>;
#[allow(dead_code)]
struct Span;
type Text = String;
type Count = usize;
%}
%error-type ParseIntError
%parse-param { seen: &mut super::Seen<'input> } { count: self::Count }
%token <&'input str> WORD "word"
%token <Opaque> OPAQUE
%token LE "<=" if
%type <String> result
%type <Text> quoted
%type <i64> number
%%
result : quoted
       | '#' number[a] number[b] { let _a = 1; format!("{}", $a - $b + _a) }
       | "<=" words              { $$ = count.to_string(); }
       | if WORD                 { if $2.is_empty() { return "empty".into(); } format!("{:?}", @$.range()) }
       | OPAQUE                  { unreachable!("no test makes one") }
       ;
quoted : '{' {
             // } $9
             fn first<'a>(text: &'a str, _: &str) -> &'a str { text } /* } /* $9 */ } */
             let digit @ 1..=9 = 7 else { unreachable!() };
             format!("{}{}{}{}{digit}", first("}$1", ""), r#""}@1"#, '}', '$')
         }
       ;
number : WORD {
             // Actions meet the lints: were this one silent, the expectation would fail.
             #[expect(unused_variables, clippy::identity_op)]
             let unused = 1 + 0;
             $WORD.parse()?
         }
       ;
words  : %empty
       | words WORD { seen.push($2); count += 1; }
%%
/// A value without `Clone`, `Debug` or `Default`.
pub struct Opaque;
