mod scanner { flm_support::include_spec!("s.l"); }
mod parser { flm_support::include_spec!("s.y"); }

fn main() {
    println!("{:?}", parser::parse(scanner::Scanner::new("SeLeCt selects * GRÖßE")).unwrap());
}
