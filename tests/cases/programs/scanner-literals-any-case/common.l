%{
use super::parser::Token;

fn show(place: &std::panic::Location) {
    let name = std::path::Path::new(place.file()).file_name().unwrap();
    println!("{}:{}:{}", name.display(), place.line(), place.column());
}
%}
WORD [a-z]+
