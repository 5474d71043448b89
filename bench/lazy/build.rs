fn main() {
    for name in ["table", "words", "letters", "exploding", "wider", "failing"] {
        lexgen::build(format!("specs/{name}.l"));
    }
}
